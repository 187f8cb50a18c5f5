// A page for each character, which is 10 points wider than that character at a size of 100 points.

#set text(font: data.fonts, size: 100pt, ligatures: false, kerning: false)

// A space has a width only between other characters.
#for char in data.characters {
  context page(width: 10pt + measure("|" + char + "|").width - measure("||").width, height: 10pt, margin: 0pt)[]
}
