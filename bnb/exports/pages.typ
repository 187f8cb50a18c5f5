// Sets the pages that pages.py gives.

#set page(width: data.size.at(0) * 1pt, height: data.size.at(1) * 1pt, margin: 0pt, fill: colour("paper"))
#set text(font: data.fonts, fill: colour("ink"), ligatures: false, top-edge: 0.9em, bottom-edge: -0.25em)
#set par(leading: 0.05em)

// The text is set in smaller and smaller type until it fits.
#let words(part, width, height) = {
  let at-size(size) = block(width: width, text(size: size * 1pt, fill: colour(part.colour), part.text))
  let fits(size) = measure(at-size(size)).height <= height
  at-size(range(part.size, 4, step: -1).find(size => size == 5 or fits(size)))
}

#let entry((words, style, raised, is-bold)) = {
  let body = text(weight: if is-bold { "bold" } else { "regular" }, words)
  table.cell(
    fill: if style in data.fills { rgb(data.fills.at(style)) },
    stroke: if style not in ("head", "margin") { 1pt + colour("faint") },
    if style == "struck" { strike(body) } else { body } + if raised != "" { text(fill: colour("forced"), " (" + raised + ")") },
  )
}

#let cells(part, width, height) = {
  let body = text(size: part.size * 1pt, stack(spacing: 0.3em, emph(part.caption), align(center, table(
    columns: part.rows.first().len(),
    align: center + horizon,
    inset: (x: 0.35em, y: 0.25em),
    stroke: none,
    ..part.rows.map(row => row.map(entry)).flatten(),
  ))))
  let size = measure(body)
  let factor = calc.min(1, width / size.width, height / size.height)
  let whole = box(width: size.width + 1pt, height: size.height, body)
  place(dx: (width - factor * size.width) / 2, scale(factor * 100%, origin: top + left, reflow: true, whole))
}

#let drawing(part, width, height) = {
  let (across, down) = part.size.map(length => length * 1pt)
  let factor = calc.min(1, width / across, height / down)
  place(dx: (width - factor * across) / 2, image(bytes(part.svg), format: "svg", width: factor * across, height: factor * down))
}

#for parts in data.pages {
  page(for part in parts {
    let (x, y, width, height) = part.box.map(length => length * 1pt)
    let setter = (text: words, table: cells, drawing: drawing).at(part.kind)
    place(top + left, dx: x, dy: y, box(width: width, height: height, context setter(part, width, height)))
  })
}
