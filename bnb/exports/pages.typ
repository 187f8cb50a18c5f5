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

#let readable = 13 // points

// A table, and the factor that makes it fit.
#let fitted(form, size, width, height, wrap: false) = {
  let body = text(size: size * 1pt, stack(spacing: 0.3em, emph(form.caption), align(center, table(
    columns: form.rows.first().len(),
    align: center + horizon,
    inset: (x: 0.35em, y: 0.25em),
    stroke: none,
    ..form.rows.map(row => row.map(entry)).flatten(),
  ))))
  if wrap { body = block(width: width * size / (readable + 1), body) }
  let whole = measure(body)
  (body: body, size: whole, factor: calc.min(1, width / whole.width, height / whole.height))
}

#let cells(part, width, height) = {
  let forms = part.forms.map(form => fitted(form, part.size, width, height))
  // A list that is still too wide can have several lines in a cell. A matrix cannot.
  let last = part.forms.last()
  if last.wraps { forms.push(fitted(last, part.size, width, height, wrap: true)) }
  let enough = calc.min(readable / part.size, calc.max(..forms.map(form => form.factor)))
  let (body, size, factor) = forms.find(form => form.factor >= enough)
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
