// Figures, tables and equations. The filter has numbered and measured them.

#let caption-text(body) = align(left, text(size: 1em - 1pt, style: "italic", body))

// Figures stay where they are written, as they do in Word.
#let captioned-figure(id, picture, caption) = {
  show figure.caption: it => block(width: 100%, caption-text(it.body))
  let fitted = layout(room => {
    let size = measure(picture, width: room.width)
    let most = room.height - measure(caption-text(caption), width: room.width).height - 60pt
    if size.height > most { scale(most / size.height * 100%, reflow: true, picture) } else { picture }
  })
  block(width: 100%, breakable: false, above: 12pt, below: 14pt, {
    [#metadata(none)#id]
    figure(fitted, caption: caption, kind: image, numbering: none, gap: 6pt)
  })
}

#let padded(room, body) = pad(right: room, body)

#let measured-table(
  id: none, size: 10pt, long: false, widths: (), align: (), caption: none, header: (), ..cells,
) = {
  let cells = cells.pos()
  if cells.len() > 0 {
    cells.first() = [#metadata(none) <table-start>] + cells.first()
    cells.at(-widths.len()) = [#metadata(none) <table-end>] + cells.at(-widths.len())
  }
  let head = header.map(cell => table.cell(inset: (x: 3pt, y: 3pt), std.align(bottom, strong(cell))))
  let body = {
    // Kerning would move digits out of their columns.
    set text(size: size, kerning: false)
    set table.cell(breakable: false)
    block(stroke: (bottom: rule), table(
      columns: widths, align: align, stroke: none, inset: (x: 3pt, y: 1.5pt),
      ..if head.len() > 0 { (table.header(table.hline(stroke: rule), ..head, table.hline(stroke: rule)),) } else { (table.hline(stroke: rule),) },
      ..cells,
    ))
  }
  show figure: set block(breakable: long)
  show figure.caption: it => block(width: 100%, sticky: true, breakable: false, {
    if id != none [#metadata(none)#id]
    caption-text(it.body)
  })
  set figure.caption(position: top)
  block(width: 100%, breakable: long, above: 14pt, below: 14pt, figure(
    block(width: 100%, std.align(left, body)), caption: caption, kind: table, numbering: none, gap: 6pt,
  ))
}

#let described(alt, formula) = {
  set math.equation(alt: alt) if sys.version >= version(0, 14)
  formula
}

// A formula too wide for the page is scaled down to fit.
#let displayed(id: none, number: none, formula) = block(
  width: 100%, breakable: false, above: 10pt, below: 10pt,
  layout(room => {
    let tag = if number != none [(#number)]
    let most = room.width - measure(tag).width - 8pt
    let width = measure(formula).width
    if id != none [#metadata(none)#id]
    grid(
      columns: (1fr, auto), align: (center + horizon, right + horizon),
      if width > most { scale(most / width * 100%, reflow: true, block(width: width, formula)) } else { formula },
      tag,
    )
  }),
)
