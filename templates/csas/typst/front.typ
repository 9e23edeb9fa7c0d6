// The cover, the inside cover and the contents.

#let last-front-page = context numbering("i", locate(<front-end>).page())
#let last-page = context counter(page).final().first()

#let centred(body, ..spacing) = block(width: 100%, ..spacing, align(center, body))

#let front-styles = (
  secretariat: body => block(width: 100%, stroke: (bottom: rule), inset: (bottom: 3pt), strong(body)),
  series: body => block(strong(body)),
  title: body => centred(below: 24pt, text(size: 1em + 1pt, weight: "bold", body)),
  authors: centred.with(above: 24pt, below: 24pt),
  address: centred.with(below: 12pt),
  notice: body => centred(above: 36pt, block(width: 80%, stroke: rule, inset: 9pt, body)),
  heading: body => centred(above: 18pt, strong(body)),
  text: par,
  centred: centred.with(above: 12pt),
  label: body => block(above: 18pt, strong(body)),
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
