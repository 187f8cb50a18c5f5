"""A node's label, as students write it: a path, or arcs that are taken and left out."""

import re
import string
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance

LEAVING = {
    *("not", "no", "without", "w/o", "leave", "exclude", "excluding", "forbid", "non", "omit"),
    *("без", "не", "исключаем", "ohne", "nicht", "sans", "sin", "senza", "sem", "bez", "tanpa"),
}
TAKING = {
    "with",
    "take",
    "include",
    "including",
    "force",
    "fix",
    "с",
    "включаем",
    "mit",
    "avec",
    "con",
    "com",
    "dengan",
}
LEAVING_AFTER, TAKING_AFTER = {"out", "excluded", "forbidden"}, {"in", "included", "taken"}
FILLING = {"root", "start", "path", "route", "edge", "arc", "city", "node", "the", "via", "all"}
NAMED_FROM = 0xE000  # A long name is replaced by one character from here on, which no text has.
LETTER = r"[\w\ue000-\uf8ff]"  # of a city's name
ARROW, DASH = r"(?:(?<!\s)\s++)?(?:(?<!-)-++>|=>|[→⟶⇒➔➝])\s*", r"[-–—−>]|\s+[-–—−]\s+"
LINKS = re.compile(rf"{ARROW}|(?<={LETTER})(?:{DASH})(?={LETTER})")
INDEX = rf"{LETTER}{{1,20}}(?:[,_→] ?{LETTER}{{1,20}})?"
VARIABLE = re.compile(rf"\bx_?[({{\[]?({INDEX})[)}}\]]? *= *([01])(?![\d.])", re.IGNORECASE)
RULED_OUT = re.compile(
    rf"\b[cd]_?[({{\[]?((?=\d){INDEX})[)}}\]]? *= *(?:M\b|∞|inf\b)"
)  # as c13 = M
TOKEN = re.compile(r"w/o|[^\W\d_]\w*(?=[(<])|[\ue000-\uf8ff]|[^\W_]+|\S| +")


class Label(NamedTuple):
    chains: tuple[tuple[City, ...], ...] = ()  # paths or arcs that are taken
    left: tuple[Arc, ...] = ()
    is_of_arcs: bool = False  # It is written in a way that a path is not.
    words: tuple[str, ...] = ()  # words before it that are not known

    @property
    def taken(self) -> tuple[Arc, ...]:
        return tuple(arc for chain in self.chains for arc in pairwise(chain))

    @property
    def path(self) -> tuple[City, ...] | None:
        """Its cities, if it can be a path. The root's may be none."""
        if self.left or self.is_of_arcs or len(self.chains) > 1:
            return None
        return self.chains[0] if self.chains else ()


class Alphabet(NamedTuple):
    """One way to write the cities. A solution keeps to one."""

    cities: Mapping[str, City]
    first_number: int = 1

    def with_short_names(self, text: str) -> str:
        """A name may hold spaces and dashes, so each long one becomes a single character."""
        long = sorted((name for name in self.cities if _is_long(name)), key=len, reverse=True)
        if not long:
            return text
        pattern = rf"(?<!\w)(?:{'|'.join(map(re.escape, long))})(?!\w)"
        return re.sub(pattern, self._character, text, flags=re.IGNORECASE)

    def with_long_names(self, text: str, G: Instance) -> str:
        return "".join(
            G.name(ord(c) - NAMED_FROM) if 0 < ord(c) - NAMED_FROM <= G.n else c for c in text
        )

    def _character(self, name: re.Match[str]) -> str:
        city = self.cities.get(name[0]) or self.cities.get(name[0].lower())
        return chr(NAMED_FROM + city) if city else name[0]

    def read(self, word: str) -> tuple[City, ...] | None:
        """The cities of one word. Short names may be run together, as in abd or 142."""
        if len(word) == 1 and 0 < ord(word) - NAMED_FROM <= max(self.cities.values()):
            return (ord(word) - NAMED_FROM,)
        word = re.sub(r"^[vcVC](?=\d)", "", word)
        if city := self._one(word):
            return (city,)
        each = [self._one(character) for character in word]
        return None if None in each else tuple(filter(None, each))

    def pair(self, word: str) -> Arc | None:
        """Two cities that are run together, as in the index of x110."""
        halves = ((self._one(word[:k]), self._one(word[k:])) for k in range(1, len(word)))
        pairs = [(u, v) for u, v in halves if u and v and u != v]
        return pairs[0] if len(pairs) == 1 else None

    def _one(self, name: str) -> City | None:
        return self.cities.get(name) or self.cities.get(name.lower())


def _is_long(name: str) -> bool:
    return len(name) > 1 and not name.isdigit()


def alphabets(G: Instance) -> Iterator[Alphabet]:
    """The instance's own names come first. Numbers and letters go by the order of the matrix."""
    lower = {G.name(u).lower(): u for u in reversed(G.cities)}
    yield Alphabet(lower | {G.name(u): u for u in G.cities})
    for first in 1, 0:
        if G.names != (numbers := tuple(str(u - 1 + first) for u in G.cities)):
            yield Alphabet(dict(zip(numbers, G.cities, strict=True)), first)
    if not words.has_letters(G):
        yield Alphabet(dict(zip(string.ascii_lowercase, G.cities, strict=False)))


def read_label(text: str, alphabet: Alphabet) -> Label | None:
    """
    >>> numbers = Alphabet({"1": 1, "2": 2, "3": 3, "4": 4})
    >>> read_label("1 -> 4 -> 2", numbers).path, read_label("x14 = 0", numbers).left
    ((1, 4, 2), ((1, 4),))
    """
    text = VARIABLE.sub(lambda x: f" {'with' if x[2] == '1' else 'not'} ({x[1]})", text)
    text = RULED_OUT.sub(r" not (\1)", text)
    text = re.sub(r"[(<]\s*+([^()<*]+)\*\s*[,;]\s*+([^()<*]+)\*\s*[)>]", r"¬(\1,\2)", text)
    text = re.sub(r"\bH(?=[(¬])", "", text)  # Some courses call each set of tours H(1,4).
    text = re.sub(r"<([^<>]*[^<>-])>", r"(\1)", text).replace("_", " ")
    reader = _Reader(alphabet, LINKS.sub("→", text))
    return reader.label() if all(map(reader.take, reader.tokens)) else None


class _Reader:
    """Goes through a label's tokens, and collects its items: each a chain of cities, and a sign."""

    def __init__(self, alphabet: Alphabet, text: str) -> None:
        self.alphabet, self.tokens = alphabet, TOKEN.findall(text.strip())
        self.items: list[tuple[list[City], bool]] = []
        self.chain: list[City] = []
        self.words: list[str] = []
        self.leaves = self.is_in_brackets = self.is_of_arcs = self.is_linked = False
        self.ends_in_a_sign = False
        # With no better link, a comma joins two cities, and with no comma either, a space does.
        outside = re.sub(r"[(\[{][^()\[\]{}]*[)\]}]", "", text)
        long_tokens = {token for token in TOKEN.findall(outside) if len(token) > 1}
        has_runs = any(len(alphabet.read(token) or ()) > 1 for token in long_tokens)
        self.link = "→" if "→" in outside or has_runs else "," if "," in outside else " "

    def take(self, token: str) -> bool:
        """Returns whether the token can be part of a label."""
        word = token.lower()
        if token.isspace():
            self.is_linked |= bool(self.chain) and (self.is_in_brackets or self.link == " ")
        elif token in "→,;" and self.chain and (token in ("→", self.link) or self.is_in_brackets):
            self.is_linked = True
        elif token in "([{)]},;:&∅":
            self._end_item()
            self.is_in_brackets = token in "([{"
        elif word in LEAVING or word in TAKING or token in "¬!~-−–+":
            return self._sign(token, word)
        elif (word in LEAVING_AFTER or word in TAKING_AFTER) and (self.chain or self.items):
            self._end_item()
            self.items[-1], self.is_of_arcs = (self.items[-1][0], word in LEAVING_AFTER), True
        elif word == "and":
            self._end_item()
            self.leaves = bool(self.items) and self.items[-1][1]
        elif word not in FILLING:
            return self._cities(token)
        return True

    def _sign(self, token: str, word: str) -> bool:
        self._end_item()
        self.leaves = not (word in TAKING or token == "+")
        self.is_of_arcs = self.ends_in_a_sign = True
        return True

    def _cities(self, token: str) -> bool:
        if (cities := self.alphabet.read(token)) is None:
            self.words.append(token)
            return not (self.chain or self.items) and not token[0].isdigit()
        if self.chain and not self.is_linked:
            self._end_item()
        is_whole_item = self.is_of_arcs and not self.chain and token.isdigit() and len(token) > 2
        self.chain += (is_whole_item and self.alphabet.pair(token)) or cities
        self.is_linked = self.ends_in_a_sign = False
        return True

    def _end_item(self) -> None:
        if self.chain:
            self.items.append((self.chain, self.leaves))
            self.chain, self.leaves = [], False
        self.is_linked = False

    def label(self) -> Label | None:
        if self.is_linked or self.ends_in_a_sign:
            return None
        self._end_item()
        if self.is_of_arcs:
            self.items = [(self._as_arc(chain), leaves) for chain, leaves in self.items]
        shortest = 2 if self.is_of_arcs or len(self.items) > 1 else 1
        if any(
            len(chain) < shortest or (leaves and len(chain) > 2) for chain, leaves in self.items
        ):
            return None
        if self.is_of_arcs and not self.items:
            return None
        chains = tuple(tuple(chain) for chain, leaves in self.items if not leaves)
        left = tuple((chain[0], chain[1]) for chain, leaves in self.items if leaves)
        return Label(chains, left, self.is_of_arcs, tuple(self.words))

    def _as_arc(self, chain: list[City]) -> list[City]:
        """With twelve cities, the 12 of x12 is still the cities 1 and 2."""
        names = (name for name, city in self.alphabet.cities.items() if [city] == chain)
        return list(self.alphabet.pair(next(names, "")) or chain)
