// The page, the text and the headings. These files are pandoc templates, and must also compile
// with Typst 0.13, which Quarto 1.7 bundles.

#let rule = 0.5pt + black
#let horizontalrule = line(length: 100%, stroke: rule)
#let warning-red = rgb("#a3261b")

#let watermark-line(mark) = if mark != none {
  align(center, text(size: 9pt, weight: "bold", fill: warning-red, mark))
}

#let watermark-across(mark) = if mark != none {
  context {
    let word = text.with(weight: "bold", fill: luma(238))
    let size = calc.min(90pt, 10pt * (560pt / measure(word(size: 10pt, mark)).width))
    rotate(-52deg, box(width: 700pt, word(size: size, mark)))
  }
}

// True where a table runs on from this page.
#let table-continues() = {
  counter(<table-start>).get().first() > counter(<table-end>).get().first()
}

#let page-foot(continues) = context {
  set text(size: 10pt)
  if table-continues() {
    place(top + right, dy: -13pt, text(size: 9pt, style: "italic", continues))
  }
  block(width: 100%, stroke: (top: rule), inset: (top: 3pt), {
    if page.numbering != none { align(center, counter(page).display()) }
  })
}

#let research-document(
  title: "", authors: (), language: "", region: none, size: 11pt, watermark: none, continues: "",
  body,
) = {
  set document(title: title, author: authors)
  // These edges and this leading are Word's single spacing.
  set text(
    font: "Liberation Sans", size: size, lang: language, region: region, hyphenate: false,
    top-edge: 0.905em, bottom-edge: -0.212em,
  )
  set par(leading: 0.033em, spacing: 7pt)
  set page(
    paper: "us-letter", margin: 1in, numbering: "i", header-ascent: 22pt, footer-descent: 24pt,
    header: block(width: 100%, stroke: (bottom: rule), inset: (bottom: 3pt), watermark-line(watermark)),
    footer: page-foot(continues),
    background: watermark-across(watermark),
  )
  set list(marker: ([•], [○]), body-indent: 0.25in - 0.35em, spacing: 6pt)
  set enum(body-indent: 0.25in - 0.83em, spacing: 6pt)
  set sub(typographic: false, size: 0.7em, baseline: 0.2em)
  set super(typographic: false, size: 0.7em, baseline: -0.35em)
  show quote.where(block: true): it => pad(left: 0.5in, it.body)
  show footnote.entry: set text(size: size - 1pt)
  show raw: set text(size: 1.1em)
  show math.equation: set text(size: 1.05em, weight: 450)
  show link: it => if type(it.dest) == str { underline(text(fill: rgb("#0000ff"), it)) } else { it }

  show heading: set text(size: size, weight: "bold")
  show heading: set block(above: 9pt, below: 7pt)
  show heading.where(level: 1): set align(center)
  show heading.where(level: 1): set block(above: 20pt)
  show heading.where(level: 2).or(heading.where(level: 3)): set block(above: 14pt)
  show heading.where(level: 1).or(heading.where(level: 2), heading.where(level: 3)): set text(size: size + 1pt)
  show heading.where(level: 4): set block(inset: (left: 0.25in))
  show heading.where(level: 5): set block(inset: (left: 0.39in))
  body
}

#let main-matter(body) = {
  [#metadata(none) <front-end>]
  set page(numbering: "1")
  counter(page).update(1)
  body
}

#let section(id, level: 1, listed: true, new-page: false, title) = {
  if new-page { pagebreak(weak: true) }
  [#heading(level: level, outlined: listed, bookmarked: true, title)#id]
}

#let references(entries) = {
  show block: set block(breakable: false)
  set par(hanging-indent: 0.25in)
  entries
}

#let note = block.with(width: 100%, stroke: rule, inset: 7pt, above: 10pt, below: 10pt)
#let prompt = note.with(fill: rgb("#fff3c4"), stroke: (left: 3pt + rgb("#9a6700")))
