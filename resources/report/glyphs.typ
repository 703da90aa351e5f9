// A trial of whether some font has each of these characters.
#let trial = json(bytes(sys.inputs.trial))
#set document(date: datetime(year: 2000, month: 1, day: 1))
#text(font: ("Libertinus Serif", ..trial.families), trial.text)
