#import "blocks.typ": hairline, looks, muted, navy

#let report = json(bytes(sys.inputs.report))
#let (year, month, day) = report.date.split("-").map(int)
#let clipped(words) = if words.clusters().len() > 80 { words.clusters().slice(0, 80).join() + "…" } else { words }

#let firm = report.firm
#let is-full = report.detail == "full"
// Other scripts break by their own rules, and must keep their joins.
#let unbroken(length) = regex("[!-\u{4ff}]{" + str(length) + ",}")

#set document(title: report.title, date: datetime(year: year, month: month, day: day))
#set text(font: ("Libertinus Serif", ..report.families), fallback: report.families != (), size: 10pt, lang: "en", number-width: "tabular", ligatures: false)
#set par(leading: 0.55em, spacing: 1em)
#set heading(numbering: "1.1")
#set list(spacing: 0.7em)
#set page(
  paper: if report.paper == "letter" { "us-letter" } else { "a4" },
  margin: (x: 2.1cm, top: 2.3cm, bottom: 2.1cm),
  header: context if counter(page).get().first() > 1 {
    text(size: 8.5pt, fill: muted)[#if firm.name == "" { report.title } else { firm.name } #h(1fr) #clipped(report.subtitle)]
  },
  footer: context { text(size: 8.5pt, fill: muted)[
    #if firm.confidentiality != "" { block(width: 100%, below: 5pt, align(center, firm.confidentiality)) }
    #report.producer, #report.date #h(1fr) Page #counter(page).display() of #counter(page).final().first()
  ] },
)

#show heading: set text(fill: navy)
#show heading: set block(above: 18pt, below: 9pt)
// The monospaced font lacks a few letters that the main one has.
#show raw: set text(size: 8pt, font: ("DejaVu Sans Mono", "Libertinus Serif", ..report.families))
#show table: set text(size: 9.3pt)
#show table: it => {
  show unbroken(30): word => word.text.clusters().map(box).join()
  it
}
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#show figure.caption: it => block(sticky: it.kind == table, width: 100%, align(left, text(size: 8.7pt, it)))
// A very long name may break anywhere, so that it stays on the page.
#show unbroken(66): it => it.text.clusters().map(box).join()

#let show-all(items) = for item in items { looks.at(item.kind)(item) }

#if is-full { v(1fr) }
#if firm.svg != "" { block(below: 8pt, image(bytes(firm.svg), format: "svg", width: 4.5cm, alt: "Logo")) }
#if firm.name != "" { block(below: 12pt, text(size: 12pt, fill: muted, firm.name)) }
#block(below: if is-full { 18pt } else { 11pt }, text(size: if is-full { 30pt } else { 21pt }, weight: "bold", fill: navy, report.title))
#block(
  width: 100%,
  inset: (bottom: 10pt),
  below: if is-full { 28pt } else { 10pt },
  stroke: (bottom: 1.5pt + navy),
  text(size: if is-full { 15pt } else { 12.5pt }, report.subtitle),
)
#show-all(((kind: "facts", rows: report.cover),))

#if is-full {
  v(2fr)
  pagebreak()
  heading(numbering: none, outlined: false, bookmarked: true)[Summary]
  show-all(report.summary)
  pagebreak()
  outline(title: "Contents")
  pagebreak()
}

#let body-length = report.blocks.position(item => item.kind == "appendix")
#show-all(report.blocks.slice(0, body-length))
#if body-length != none {
  pagebreak()
  set text(size: 9pt)
  set par(spacing: 0.8em)
  show table: set text(size: 8.5pt)
  show raw: set text(size: 7pt)
  show-all(report.blocks.slice(body-length))
}

#if report.note != "" {
  line(length: 100%, stroke: hairline)
  text(size: 9pt, report.note)
}
