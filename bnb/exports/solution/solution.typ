// Sets the document that as_pdf.py gives.

#let data = json(bytes(sys.inputs.document))
#let colour(role) = rgb(data.colours.at(role))

#set document(title: data.title)
#set page(paper: "a4", margin: 2cm, numbering: "1")
#set text(size: 10.5pt, font: ("Libertinus Serif", "New Computer Modern Math"), ligatures: false)
#show heading.where(level: 2): set text(size: 11pt)

#let at-most(width, height, body) = {
  let size = measure(body)
  let factor = calc.min(1, width / size.width, height / size.height)
  if factor < 1 { scale(factor * 100%, reflow: true, box(width: size.width, body)) } else { body }
}

#let entry((words, style, raised, is-bold)) = {
  let body = text(weight: if is-bold { "bold" } else { "regular" }, words)
  table.cell(
    fill: if style in data.fills { rgb(data.fills.at(style)) },
    stroke: if style == "chosen" { 1.2pt + colour("branch") } else if style not in ("head", "margin") { 0.4pt + colour("faint") },
    if style == "blank" { box(width: 1.5em, height: 1.05em) } else if style == "struck" { strike(body) } else { body } + if raised != "" { super(typographic: false, size: 0.75em, raised) },
  )
}

#let is-long(rows) = rows.len() > 24

#let captioned(caption, rows) = block(breakable: is-long(rows), {
  set text(size: 9.5pt)
  block(below: 0.4em, sticky: true, emph(caption))
  table(
    columns: rows.first().len(),
    align: center + horizon,
    inset: (x: 4pt, y: 3.2pt),
    stroke: none,
    table.header(..rows.first().map(entry)),
    ..rows.slice(1).map(row => row.map(entry)).flatten(),
  )
})

#let tables(part) = {
  let each = part.captions.zip(part.cells).map(pair => captioned(..pair))
  if is-long(part.cells.first()) { each.join() } else {
    let line = layout(room => at-most(room.width, 24cm, stack(dir: ltr, spacing: 1.4em, ..each)))
    block(sticky: true, line)
  }
}

#let tree(part) = box(width: part.size.at(0) * 1pt, height: part.size.at(1) * 1pt, {
  set text(size: 9.5pt)
  set par(leading: 0.45em)
  for (a, b, c, d) in part.links {
    place(top + left, line(start: (a * 1pt, b * 1pt), end: (c * 1pt, d * 1pt), stroke: 0.5pt))
  }
  for node in part.boxes {
    place(top + left, dx: (node.x - node.width / 2) * 1pt, dy: node.y * 1pt, rect(
      width: node.width * 1pt,
      height: part.height * 1pt,
      radius: 3pt,
      inset: 0pt,
      stroke: if node.is_best { 1.6pt } else { 0.5pt },
      align(center + horizon, node.lines.map(box).join(linebreak())),
    ))
  }
})

#text(size: 16pt, weight: "bold", data.title)

#for part in data.parts {
  if part.kind == "heading" {
    heading(level: part.level, part.text)
  } else if part.kind == "paragraph" {
    par(part.text)
  } else if part.kind == "sum" {
    pad(left: 1.5em, strong(part.text))
  } else if part.kind == "tables" {
    tables(part)
  } else {
    layout(room => align(center, at-most(room.width, 22cm, tree(part))))
  }
}
