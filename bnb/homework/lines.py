"""A student's solution as text: one node a line, each below its parent, and the tour."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from bnb.errors import InputError, quoted
from bnb.homework.labels import LETTER, Alphabet, Label, alphabets, read_label
from bnb.homework.truth import Clock
from bnb.homework.values import Claim, Value, read_value
from bnb.instances import words
from bnb.instances.instance import City, Instance
from bnb.instances.typed_numbers import RANGE, looks_out_of_range
from bnb.search.tours import as_tour

MOST_LINES, LONGEST_LINE = 300, 400
MOST_CUTS = 160  # places in a line that are tried as the end of its label
MARGIN = re.compile(r"(?:[\s│|├└┣┗─━`•·*]|[-+]{2,}>?|[-–]\s|\.\.+)*")
HEADING = re.compile(r"(?:#(?!\s*\d)|//|%).*|[^\d:]*:|[-=_*\s]+|\|[^\d|]*\|[^\d]*\|")
NUMBERINGS = (
    r"#\s*(\d+)[:.)]?",  # #3
    r"(?:node|subproblem)\s*#?(\d+)[:.),]?",  # Node 3
    r"(\d+)(?:\)|\.(?=\s))",  # 3) or 3.
    r"[^\W\d]{3,}\s*(\d+):(?=.*\S\s+\S)",  # Knoten 3:
    # P3: or 3:, with a label and a value after it
    r"[PNS]?(\d+):(?=\s*+(?:\S[^\s:=]*+[:=]|\S++[\s:=]++)\S*[\d∞x✕✗×✘❌])",
)
NUMBER = re.compile(rf"(?:{'|'.join(NUMBERINGS)})\s*", re.IGNORECASE)
PARENT = re.compile(
    r"[(\[]?\s*(?:from node|from #|parent|child of(?: node)?)\s*[:=]?\s*#?(\d+)\s*[)\]]?[:,]?", re.I
)
SPLIT = re.compile(r"\s+|[,;:=≥≈|]|(?<=[)\]>])|$")
CHAIN = re.compile(rf"(?<!{LETTER}){LETTER}+(?:\s*(?:->|[-–→,])\s*{LETTER}+){{2,}}")
NUMERAL = re.compile(r"\d+(?:[.,]\d+)?")
TOUR_WORDS = re.compile(
    r"\b(?:tour|optim\w*|answer|solution|result|cycle|incumbent|best|маршрут)\b", re.I
)
NAMES_A_COST = re.compile(rf"[^\d=,(]*(?:{TOUR_WORDS.pattern}|cost|length|total)", re.IGNORECASE)
OPTIMAL = re.compile(r"optim|оптим|answer", re.IGNORECASE)
NO_TOUR_EXISTS = re.compile(
    r"\W*(?:there is |answer\W+)?no (?:feasible )?(?:tour|solution)(?: exists)?\W*", re.I
)


class Kind(Enum):
    NODE = auto()
    TOUR = auto()
    OPTIMUM = auto()  # It gives only the optimal cost, which is ∞ for "no tour exists".
    HEADING = auto()  # It claims nothing.


@dataclass(frozen=True, eq=False)
class Line:
    number: int
    text: str
    kind: Kind
    label: Label = field(default_factory=Label)
    written: str = ""  # the label, as the student has it
    value: Value | None = None
    tour: tuple[City, ...] = ()  # a tour that it names, without the return to its first city
    indent: int = 0
    name: str = ""  # the student's number for the node
    parent: str = ""  # the student's number for its parent, if the line gives it

    @property
    def is_final(self) -> bool:
        """Does it call its tour optimal?"""
        return bool(OPTIMAL.search(self.text))


class Reading(NamedTuple):
    lines: list[Line]
    first_number: int  # of the cities: 1 or 0

    @property
    def nodes(self) -> list[Line]:
        return [line for line in self.lines if line.kind is Kind.NODE]

    @property
    def unlabelled(self) -> int:
        return sum(line.kind in (Kind.HEADING, Kind.OPTIMUM) for line in self.lines)


def readings(G: Instance, text: str, clock: Clock) -> list[Reading]:
    """Each way to read all the lines. There are two if cities could count from 1 or from 0."""
    numbered = [
        (k, line) for k, line in enumerate(text.lstrip("\ufeff").splitlines(), 1) if line.strip()
    ]
    _check_size(numbered)
    found, furthest = [], numbered[0]
    for alphabet in alphabets(G):
        lines = list(_lines(G, numbered, alphabet, clock))
        if len(lines) == len(numbered):
            found.append(Reading(lines, alphabet.first_number))
        else:
            furthest = max(furthest, numbered[len(lines)])
    if not found:
        raise _unreadable(G, *furthest)
    fewest = min(reading.unlabelled for reading in found)
    return _distinct([reading for reading in found if reading.unlabelled == fewest])


def _check_size(numbered: list[tuple[int, str]]) -> None:
    if not numbered:
        raise InputError("List your nodes, one on each line, beginning with the root.")
    if len(numbered) > MOST_LINES:
        raise InputError(f"Up to {MOST_LINES} lines are checked, and you have {len(numbered):,}.")
    for number, line in numbered:
        if len(line) > LONGEST_LINE:
            raise InputError(
                f"Line {number} has over {LONGEST_LINE} characters. Write one node a line."
            )


def _distinct(found: list[Reading]) -> list[Reading]:
    by_labels = {
        tuple((line.label[:2], line.tour) for line in each.lines): each for each in reversed(found)
    }
    return [each for each in found if any(each is kept for kept in by_labels.values())]


def _unreadable(G: Instance, number: int, text: str) -> InputError:
    opening = f"Line {number}, {quoted(text, 60)}, cannot be read."
    if looks_out_of_range(text):
        return InputError(f"{opening} Write each number in full, with no exponent. {RANGE}")
    first, second = G.name(1), G.name(G.n)
    return InputError(
        f"{opening} A line has a label and then a value, "
        f"like “{first}-{second} 46” or “not {first}-{second} 30+7 = 37”, and the answer is like "
        f"{answer_form(G)}. The cities are {words.cities(G, G.cities)}. "
        "A line that begins with # is a remark, and is not checked."
    )


def answer_form(G: Instance) -> str:
    return f"“tour {'-'.join(map(G.name, (*G.cities, 1)))}”, with its cost after it"


def _lines(
    G: Instance, numbered: list[tuple[int, str]], alphabet: Alphabet, clock: Clock
) -> Iterator[Line]:
    """It ends early at a line that cannot be read."""
    is_first = True
    for number, text in numbered:
        clock.check()
        if not (line := _line(G, number, text, alphabet, is_first)):
            return
        is_first &= line.kind is not Kind.NODE
        yield line


def _line(G: Instance, number: int, text: str, alphabet: Alphabet, is_first: bool) -> Line | None:
    blank = Line(number, text.strip(), Kind.HEADING)
    if NO_TOUR_EXISTS.fullmatch(text):
        return replace(blank, kind=Kind.OPTIMUM, value=Value(Claim.NO_TOUR))
    if HEADING.fullmatch(text.strip()):
        return blank
    rest = unicodedata.normalize("NFKC", alphabet.with_short_names(text.expandtabs(4)))
    rest = _without_solutions(G, rest)
    rest = re.sub(r"^(\s*)Step \d+[:.]", r"\1", rest.replace("\u0304", "\u0305"))
    margin = MARGIN.match(rest)
    indent = margin.end() if margin else 0
    rest, name, parent = re.sub(r"\s{3,}", "  ", rest[indent:]), "", ""
    if len(rest) > 2 * LONGEST_LINE:  # One character may stand for many, as ⑴ does for (1).
        return None
    if given := PARENT.search(rest):
        rest, parent = f"{rest[: given.start()]} {rest[given.end() :]}", given[1]
    blank = replace(blank, indent=indent, parent=parent)
    if prefix := NUMBER.match(rest):
        name, after = next(filter(None, prefix.groups())), rest[prefix.end() :]
        if line := _labelled(G, replace(blank, name=name), after, alphabet, is_first):
            return line
    return _labelled(G, blank, rest, alphabet, is_first) or _answer(G, blank, rest, alphabet)


def _without_solutions(G: Instance, text: str) -> str:
    """A line may name its relaxed solution, which is no decision: "x13 = x31 = x22 = 1"."""
    text = re.sub(rf"(?:\bx_?\d+\s*=\s*){{{G.n}}}1\b,?", " ", text)
    return re.sub(r"\b1-tree\b", "tree", text, flags=re.IGNORECASE)


def _answer(G: Instance, line: Line, text: str, alphabet: Alphabet) -> Line | None:
    """A sentence in any language that holds a closed tour, and at most one number after it."""
    for found in CHAIN.finditer(text):
        label, numbers = read_label(found[0], alphabet), NUMERAL.findall(text[found.end() :])
        path = (label and label.path) or ()
        is_alone = not NUMERAL.search(text[: found.start()]) and len(numbers) < 2
        if len(path) == G.n + 1 and path[0] == path[-1] and is_alone:
            value = read_value(numbers[0], G.has_whole_costs) if numbers else None
            if value or not looks_out_of_range(text):
                return replace(line, kind=Kind.TOUR, tour=path[:-1], value=value)
    return None


def _labelled(
    G: Instance, line: Line, text: str, alphabet: Alphabet, is_first: bool
) -> Line | None:
    """The label is the longest beginning of the text that leaves a value after it.

    But in "1-2 34 pruned", the 34 is the value, although it could be the cities 3 and 4.
    """
    ways = _ways_to_cut(G, line, text, alphabet, is_first)
    longest = next(ways, None)
    last = re.search(r"[\s:=](\d+)$", longest.written) if longest else None
    if longest and last and len(alphabet.read(last[1]) or ()) > 1:
        shorter = next((way for way in ways if way.written != longest.written), None)
        if shorter and shorter.value and not shorter.value.bad_sum:
            return shorter
    return longest


def _ways_to_cut(
    G: Instance, line: Line, text: str, alphabet: Alphabet, is_first: bool
) -> Iterator[Line]:
    cuts = sorted({0, *(match.start() for match in SPLIT.finditer(text))})
    for cut in reversed(cuts[:MOST_CUTS]):
        head, rest = text[:cut].strip(" ,;:"), text[cut:]
        if _cuts_a_chain(rest, G) or (label := read_label(head, alphabet)) is None:
            continue
        value, written = read_value(rest, G.has_whole_costs), alphabet.with_long_names(head, G)
        found = replace(line, label=label, written=written, value=value)
        if tour := _tour_of(G, label, head):
            if value or not re.search(r"\d|^\s*(?:->|[-–→,])\s*\w", rest):
                yield replace(found, kind=Kind.TOUR, tour=tour)
        elif value and (node := _node(G, found, alphabet, is_first)):
            yield node


def _cuts_a_chain(rest: str, G: Instance) -> bool:
    """In "1,4,2" and "1 -> 4", the last number is a city. And no value begins with a plus."""
    following = re.match(r"(?:,|\s*(?:[-=]>|→)\s*|\s*[-–−]\s*)(\d+)", rest)
    return bool(following and int(following[1]) <= G.n) or bool(re.match(r"\s*\+\s", rest))


def _tour_of(G: Instance, label: Label, head: str) -> tuple[City, ...]:
    if label.left or not label.chains:
        return ()
    chain, is_called_one = label.chains[0], TOUR_WORDS.search(head)
    if len(label.chains) > 1:
        return (as_tour(G, label.taken) or ()) if is_called_one else ()
    if len(chain) > 2 and chain[0] == chain[-1]:
        return chain[:-1]
    return chain if is_called_one and len(chain) == G.n else ()


def _node(G: Instance, line: Line, alphabet: Alphabet, is_first: bool) -> Line | None:
    label, unknown = line.label, [word for word in line.label.words if len(word) > 1]
    if not (label.chains or label.left):
        return replace(line, kind=Kind.NODE) if is_first else _about_a_cost(line)
    has_repeats = any(len(set(chain)) < len(chain) for chain in (*label.chains, *label.left))
    if has_repeats or any(not TOUR_WORDS.fullmatch(word) for word in unknown):
        return None
    return replace(line, kind=Kind.NODE, tour=_tour_in_remark(G, line, alphabet))


def _about_a_cost(line: Line) -> Line | None:
    """Such as "Optimal cost: 28". It has no label, so it must not hold any cities."""
    if not NAMES_A_COST.match(line.text) or re.search(r"\w(?:->|[-–→])\w", line.text):
        return None
    return replace(line, kind=Kind.OPTIMUM if line.is_final else Kind.HEADING)


def _tour_in_remark(G: Instance, line: Line, alphabet: Alphabet) -> tuple[City, ...]:
    remark = line.value.remark if line.value else ""
    labels = (read_label(text, alphabet) for text in (*CHAIN.findall(remark), *remark.split()))
    paths = (label.path for label in labels if label and label.path)
    return next((path[: G.n] for path in paths if sorted(path[: G.n]) == [*G.cities]), ())
