"""Which files can be made here. An installed package makes them all, but a browser does not."""

from importlib.util import find_spec

# The package that each format needs. Only a host that has Pillow can draw pixels at all.
NEEDS = {"pdf": "typst", "png": "PIL", "gif": "PIL"}


def can_make(format: str) -> bool:
    return format not in NEEDS or find_spec(NEEDS[format]) is not None
