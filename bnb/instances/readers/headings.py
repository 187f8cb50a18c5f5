"""What the words in a list's header mean."""

import re

from bnb.instances.readers.roles import Role

HEADINGS = {
    "from": {"from", "source", "src", "origin", "start", "tail", "u"},
    "to": {"to", "target", "dst", "dest", "destination", "end", "head", "v"},
    "cost": {"cost", "weight", "distance", "dist", "length", "time", "km", "price", "d", "w"},
    "x": {"x", "easting"},
    "y": {"y", "northing"},
    "latitude": {"lat", "latitude"},
    "longitude": {"lon", "lng", "long", "longitude"},
    "name": {"name", "city", "label", "place", "town"},
}
KEY_PAIRS = (("from", "to"), ("x", "y"), ("latitude", "longitude"))
MARGIN_WORDS = {
    Role.TOTAL: re.compile(r"((grand|row|col(umn)?) ?)?(totals?|sums?|all|σ|∑)\W*", re.I),
    Role.MINIMUM: re.compile(r"((row|col(umn)?) ?)?(min(imum|ima)?|least)\W*", re.I),
}
UNIT = re.compile(
    r"[(\[]?(in )?(kms?|m|mi|miles|min(ute)?s?|h|hours|s|sec|deg(rees)?|°|[$€£]|usd|eur|-)[)\]]?",
    re.I,
)


def are_units(row: list[str]) -> bool:
    """Is this a row of units? Single letters that all differ, such as M and S, may be cities."""
    texts = [cell for cell in row if cell]
    is_plain = len(set(texts)) < len(texts) or any(len(text) > 1 for text in texts)
    return is_plain and all(map(UNIT.fullmatch, texts))


def columns_of(header: list[str], *wanted: str) -> list[int] | None:
    """Return the column for each wanted meaning, or None if the header lacks one of them."""
    words = [set(re.findall(r"[a-z]+", cell.lower())[:1]) for cell in header]
    found = [[j for j, word in enumerate(words) if HEADINGS[meaning] & word] for meaning in wanted]
    return [columns[0] for columns in found] if all(found) else None


def heads_a_list(row: list[str]) -> bool:
    return any(columns_of(row, *pair) for pair in KEY_PAIRS)


def speaks_of_cost(heading: str) -> bool:
    measures = HEADINGS["cost"] | {"duration", "minutes", "seconds", "miles", "meters", "metres"}
    return not measures.isdisjoint(re.findall(r"[a-z]+", heading.lower()))


def is_an_id(heading: str) -> bool:
    return re.search(r"(^|[\W_])(id|fid|key|index|no)$|^#$", heading.lower()) is not None
