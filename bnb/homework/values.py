"""What follows a node's label: its value, maybe with a sum, and then any remark."""

import math
import re
from enum import Enum, auto
from typing import NamedTuple

from bnb.costs import Cost, show
from bnb.instances.typed_numbers import LONGEST_SUM, is_close, typed_number

NO_TOUR = (
    r"\+?∞|inf(?:inity|easible)?\b|oo\b|[xm]\b|[✕✗×✘❌]|mirror|symmetr|domina|none\b|no "
    r"tour|[-–—]\s*$"
)
DROPPED = r"pruned|killed|fathomed|discarded|closed|terminated|dropped|skipped|ignored"
# A name for the value, such as "cost", "lower bound" or "w(X)".
NAME = re.compile(r"(?:[^\W\d][\w\u0300-\u036f*']*+(?:\([^()=]*\))?\s*+){1,4}(?:[=:≥≈]|>=)\s*")
KNOWN_NAME = re.compile(
    r"(?:(?:lower|bound|lb|ub|cost|value|length|total|of|is|with|z|w)\b\s*|下界\s*)+", re.I
)
TERM = r"[\s(\[⌈+\-−]*+[\d.,]++[\s)\]⌉]*+"  # a number, with its sign and its brackets
ARITHMETIC = re.compile(rf"{TERM}(?:[+\-−*×·/]{TERM})*")


class Claim(Enum):
    NUMBER = auto()
    NO_TOUR = auto()  # ∞ or x. It may also mark a mirror image, or a path that is dominated.
    DROPPED = auto()  # It is pruned, and no bound is given.


class Value(NamedTuple):
    claim: Claim
    number: Cost = 0
    remark: str = ""
    bad_sum: str = ""  # a sentence, if the line's own sum does not give its result

    def __str__(self) -> str:
        return {Claim.NO_TOUR: "∞", Claim.DROPPED: "no bound"}.get(self.claim) or show(self.number)


def read_value(text: str, whole_costs: bool = False) -> Value | None:
    """
    >>> [str(read_value(text)) for text in ("37+5+4 = 46", ", LB: 15,5 pruned", " x", " 4 2")]
    ['46', '15.5', '∞', 'None']
    """
    if whole_costs:
        text = re.sub(r"(?<=\d),(?=\d{3}\b)", "", text)
    text = _after_names(re.sub(r"\(\s*[^\W\d][^()]*\)\s*(?=[+=])", "", text))
    if re.match(rf"[(\[]?(?:{NO_TOUR})", text, re.IGNORECASE):
        return Value(Claim.NO_TOUR, remark=text)
    if re.match(rf"[(\[]?(?:{DROPPED})", text, re.IGNORECASE):
        is_excused = re.search(NO_TOUR, text, re.IGNORECASE)
        return Value(Claim.NO_TOUR if is_excused else Claim.DROPPED, remark=text)
    return _equation(re.split(r"(?<![<>])[=≈]", text))


def _after_names(text: str) -> str:
    while True:
        text = re.sub(r"^(?:[\s,;:|=≥≈]|>=|[-=]>|→|[(\[](?=\s*[^\W\d]))+", "", text)
        if not (name := NAME.match(text) or KNOWN_NAME.match(text)):
            return text
        text = text[name.end() :]


def _equation(sides: list[str]) -> Value | None:
    """The last side that belongs to the equation is the value."""
    numbers: list[tuple[str, Cost]] = []
    for index, side in enumerate(sides):
        goes_on = index + 1 < len(sides)
        if re.match(r"\s*(?:∞|inf\b)", side, re.IGNORECASE):
            return Value(Claim.NO_TOUR, remark=side)
        written, number, rest = _leading_sum(side)
        if goes_on and (number is None or re.match(r"\s*[+*×/]", rest)):
            continue  # A formula with letters or ∞ in it cannot be checked.
        if number is None or number < 0 or re.match(r"[\s,;:]*\d|\s*\+|-?\w", rest):
            return None
        numbers.append((written, number))
        if rest.strip() or not goes_on:
            remark = "=".join([rest, *sides[index + 1 :]]).strip()
            return Value(Claim.NUMBER, number, remark, _bad_sum(numbers))
    return None


def _leading_sum(side: str) -> tuple[str, Cost | None, str]:
    """The longest beginning that is a number or a sum, its value, and the rest."""
    run = ARITHMETIC.match(side, 0, LONGEST_SUM)
    for end in range(run.end() if run else 0, 0, -1):
        cuts_a_number = side[end - 1].isdigit() and re.match(r"[.,]?\d", side[end:])
        if cuts_a_number or not re.match(r"[\d)\]⌉]", side[end - 1]):
            continue
        if (number := typed_number(side[:end])) is not None:
            return side[:end].strip(), number, side[end:]
    return "", None, side


def _bad_sum(sides: list[tuple[str, Cost]]) -> str:
    """A half may be rounded up from one side to the next."""
    result = sides[-1][1]
    for written, number in sides[:-1]:
        if not (is_close(result, number) or math.ceil(number) == result):
            return f"{written} is {show(number)}, not {show(result)}."
    return ""
