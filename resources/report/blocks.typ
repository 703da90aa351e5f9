// How each kind of block looks. Every string is data, so no markup in it takes effect.
#let navy = rgb("#1d3557")
#let muted = rgb("#565f6b")
#let hairline = 0.4pt + rgb("#c5cad1")
#let tones = (bad: rgb("#a4161a"), doubtful: rgb("#8a5a00"), good: rgb("#1b6b47"), neutral: muted)

#let words-of(value) = if type(value) == str { value } else { value.text }
#let cell(value) = if type(value) == str { value } else {
  text(fill: tones.at(value.tone), weight: "bold", value.text)
}

// A paragraph runs the way of its first letter.
#let directed(words) = if words.contains(regex("^\P{L}*[\p{Arabic}\p{Hebrew}]")) {
  set text(dir: rtl)
  block(width: 100%, par(words))
} else { par(words) }

#let callout(colour, body) = block(
  width: 100%,
  inset: (x: 10pt, y: 8pt),
  fill: colour.lighten(93%),
  stroke: (left: 2.5pt + colour),
  body,
)

// In a crowded table, a heading of several words wraps over its figures.
#let width-of(item, j, column) = if column.kind == "wide" { 1fr } else if column.kind == "number" and item.columns.len() > 7 {
  let texts = item.rows.map(row => words-of(row.at(j)))
  calc.max(..(column.heading.split(" ") + texts).map(one => one.clusters().len())) * 5.2pt + if item.columns.len() > 9 { 8pt } else { 13pt }
} else { auto }

#let table-figure(item) = figure(
  caption: item.caption,
  table(
    columns: item.columns.enumerate().map(((j, column)) => width-of(item, j, column)),
    align: item.columns.map(column => if column.kind == "number" { right } else { left }),
    inset: (x: if item.columns.len() > 9 { 3.5pt } else { 6pt }, y: 4pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.8pt + navy } else { hairline }),
    table.header(..item.columns.map(column => text(weight: "bold", fill: navy, column.heading))),
    ..item.rows.flatten().map(value => table.cell(breakable: words-of(value).len() > 500, cell(value))),
  ),
)

// Only a long table may break across pages.
#let data-table(item) = block(width: 100%, breakable: item.rows.len() > 16 or item.rows.flatten().map(words-of).map(str.len).sum(default: 0) > 1700, table-figure(item))

#let chart-row(charts) = block(breakable: false, above: 12pt, below: 12pt, grid(
  columns: charts.map(_ => 1fr),
  gutter: 14pt,
  ..charts.map(chart => figure(
    image(bytes(chart.svg), format: "svg", width: 100%, alt: chart.title),
    caption: [#strong(chart.title). #chart.caption],
    gap: 3pt,
  )),
))

// An equation cannot wrap, so one that is too long is made smaller.
#let fitted(body) = layout(room => {
  let ratio = room.width / measure(body).width
  if ratio < 1 { scale(ratio * 100%, reflow: true, box(width: room.width / ratio, body)) } else { block(width: 100%, body) }
})

#let looks = (
  heading: item => heading(level: item.level, item.text),
  label: item => block(sticky: true, above: 12pt, below: 7pt, text(weight: "bold", fill: navy, item.text)),
  appendix: item => heading(numbering: none, item.text),
  paragraph: item => directed(item.text),
  signatures: item => block(breakable: false, table(
    columns: (3cm, 1fr, 1.2fr, 3cm),
    rows: (auto, 1.1cm),
    align: left + bottom,
    inset: (x: 6pt, y: 4pt),
    stroke: (x: none, top: none, bottom: hairline),
    ..("Role", "Name", "Signature", "Date").map(name => text(weight: "bold", fill: navy, name)),
    ..item.rows.map(row => (..row, "", "")).flatten(),
  )),
  list: item => list(..item.items),
  warnings: item => callout(tones.doubtful, list(..item.items)),
  command: item => block(width: 100%, inset: 8pt, fill: luma(245), raw(item.text, block: true)),
  missing: item => par(text(fill: tones.doubtful, weight: "bold", item.text)),
  verdict: item => block(breakable: false, callout(tones.at(item.tone))[
    #block(below: 7pt, text(size: 14pt, cell((tone: item.tone, text: item.headline))))
    #item.text
  ]),
  facts: item => block(breakable: item.rows.len() > 14, grid(
    columns: (3.9cm, 1fr),
    gutter: 6.5pt,
    ..item.rows.map(((name, value)) => (text(fill: muted, name), cell(value))).flatten(),
  )),
  table: data-table,
  equation: item => fitted(math.equation(block: true, eval(item.math, mode: "math"))),
  figures: item => item.rows.map(chart-row).join(),
)
