// typesetting.py puts this before each template.

#let data = json(bytes(sys.inputs.document))
#let colour(role) = rgb(data.colours.at(role))

// A route is one long word. An empty box lets a line break after each arrow, and inside a long name.
#show regex("\S{30,}"): word => {
  let cities = word.text.matches(regex("[^→–]*[→–]|[^→–]+")).map(match => match.text)
  cities.map(city => city.clusters().chunks(29).map(array.join)).flatten().join(box())
}

