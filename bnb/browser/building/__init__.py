"""Building the static site. This code runs on the teacher's computer, with Node and pip."""
