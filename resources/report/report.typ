#import "blocks.typ": hairline, looks, muted, navy

#let report = json(bytes(sys.inputs.report))
#let (year, month, day) = report.date.split("-").map(int)
#let clipped(words) = if words.clusters().len() > 80 { words.clusters().slice(0, 80).join() + "…" } else { words }

#set document(title: report.title, date: datetime(year: year, month: month, day: day))
// Without fallback fonts, the machine's own fonts cannot change the file.
#set text(font: "Libertinus Serif", fallback: false, size: 10pt, lang: "en", number-width: "tabular", ligatures: false)
#set par(leading: 0.55em, spacing: 1em)
#set heading(numbering: "1.1")
#set list(spacing: 0.7em)
#set page(
  paper: if report.paper == "letter" { "us-letter" } else { "a4" },
  margin: (x: 2.1cm, top: 2.3cm, bottom: 2.1cm),
  header: context if counter(page).get().first() > 1 {
    text(size: 8.5pt, fill: muted)[#report.title #h(1fr) #clipped(report.subtitle)]
  },
  footer: context if counter(page).get().first() > 1 { text(size: 8.5pt, fill: muted)[
    #report.producer, #report.date #h(1fr) Page #counter(page).display() of #counter(page).final().first()
  ] },
)

#show heading: set text(fill: navy)
#show heading: set block(above: 18pt, below: 9pt)
// The monospaced font lacks a few letters that the main one has.
#show raw: set text(size: 8pt, font: ("DejaVu Sans Mono", "Libertinus Serif"))
#show table: set text(size: 9.3pt)
#show table: it => {
  show regex("\S{30,}"): word => word.text.clusters().map(box).join()
  it
}
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#show figure.caption: it => block(sticky: it.kind == table, width: 100%, align(left, text(size: 8.7pt, it)))
// A very long name may break anywhere, so that it stays on the page.
#show regex("\S{66,}"): it => it.text.clusters().map(box).join()

#let show-all(items) = for item in items { looks.at(item.kind)(item) }

#v(1fr)
#block(below: 18pt, text(size: 30pt, weight: "bold", fill: navy, report.title))
#block(width: 100%, inset: (bottom: 14pt), below: 28pt, stroke: (bottom: 1.5pt + navy), text(size: 15pt, report.subtitle))
#show-all(((kind: "facts", rows: report.cover),))
#v(2fr)
#text(fill: muted)[Made with #report.producer]
#pagebreak()

#heading(numbering: none, outlined: false, bookmarked: true)[Summary]
#show-all(report.summary)
#pagebreak()

#outline(title: "Contents")
#pagebreak()

#show-all(report.blocks)

#if sys.inputs.replaced == "true" {
  line(length: 100%, stroke: hairline)
  [Characters that this report's fonts lack are printed as their Unicode numbers, in the form \[U+0000\].]
}
