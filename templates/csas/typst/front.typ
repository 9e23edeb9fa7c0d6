// The cover, the inside cover and the contents.

#let last-front-page = context numbering("i", locate(<front-end>).page())
#let last-page = context counter(page).final().first()

#let centred(body, ..spacing) = block(width: 100%, ..spacing, align(center, body))

#let front-styles = (
  secretariat: body => block(width: 100%, stroke: (bottom: rule), inset: (bottom: 3pt), strong(body)),
  owner: body => block(width: 100%, align(right, strong(body))),
  series: body => block(strong(body)),
  title: body => centred(below: 24pt, text(size: 1em + 1pt, weight: "bold", body)),
  authors: centred.with(above: 24pt, below: 24pt),
  address: centred.with(below: 12pt),
  notice: body => centred(above: 36pt, block(width: 80%, stroke: rule, inset: 9pt, body)),
  heading: body => centred(above: 18pt, strong(body)),
  text: par,
  centred: centred.with(above: 12pt),
  label: body => block(above: 18pt, sticky: true, strong(body)),
  citation: par.with(hanging-indent: 0.25in),
)

#let cover(signature: none, wordmark: none, date: "", masthead, body) = context page(
  // Keeps the watermark's line and drops the rule under it.
  header: page.header.body,
  footer: none,
  margin: (bottom: 0.6in),
  {
    if signature != none { block(below: 12pt, signature(height: 0.67in)) }
    masthead
    v(1fr)
    body
    v(1.1fr)
    block(width: 100%, stroke: (top: rule), inset: (top: 4pt), grid(
      columns: (1fr, auto),
      date,
      if wordmark != none { wordmark(height: 0.34in) },
    ))
  },
)

#let inside-cover(body) = page(numbering: none, align(horizon, body))

#let contents(title) = {
  set outline.entry(fill: repeat(gap: 1pt)[.])
  show outline.entry: set block(above: 4pt)
  show outline.entry.where(level: 1): set block(above: 8pt)
  heading(outlined: false, bookmarked: true, title)
  outline(title: none, indent: depth => (0in, 0.2in, 0.33in).at(depth, default: 0.5in))
  pagebreak(weak: true)
}

// The advisory report and the science response have a first page in place of all that.

#let sides(left, right) = strong(grid(columns: (1fr, auto), column-gutter: 12pt, left, right))
#let ruled-sides(..texts) = block(width: 100%, stroke: (bottom: rule), inset: (bottom: 3pt), sides(..texts))
#let short-title(body) = centred(above: 18pt, text(size: 1em + 5pt, weight: "bold", body))

#let short-document(signature: none, wordmark: none, date: "", left: "", right: "", body) = context {
  let (mark, foot) = (page.header.body, page.footer)
  set page(
    numbering: "1",
    header: context { mark; if here().page() > 1 { v(2pt, weak: true); ruled-sides(left, right) } },
    footer: context if here().page() > 1 { foot } else {
      block(width: 100%, stroke: (top: rule), inset: (top: 4pt), grid(
        columns: (1fr, auto), date, if wordmark != none { wordmark(height: 0.34in) },
      ))
    },
  )
  show heading.where(level: 1): set text(size: text.size + 3pt)
  [#metadata(none) <front-end>]
  if signature != none { block(below: 6pt, signature(height: 0.67in)) }
  body
}
