"""The verdict on a student's solution.

Two questions are kept apart. Is it a proof? That needs no book (`proof.py`). Which rules give its
numbers? For that we try every known bound (`explaining.py`), and then find the rules that give the
tree its shape (`shape.py`).
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from bnb.errors import InputError
from bnb.homework import report
from bnb.homework.arithmetic import CHANGE_NUMBERS
from bnb.homework.branches import splits
from bnb.homework.explaining import Explaining, Explanation, explains_the_rest
from bnb.homework.fitting import Fit
from bnb.homework.lines import readings
from bnb.homework.report import Slip
from bnb.homework.shape import SHAPING, Shape
from bnb.homework.truth import Clock, OutOfTime
from bnb.instances.instance import Instance
from bnb.methods.catalogue import RULES
from bnb.runs import engine
from bnb.runs.choosing import Given
from bnb.runs.released import Value
from bnb.runs.setting_words import as_flags
from bnb.runs.settings import Settings

MOST_CITIES = 12
SECONDS = 12
NUMBER_RULES = ("bound", *CHANGE_NUMBERS, "from")


class Verdict(StrEnum):
    RIGHT = "right"  # It is a proof, and one set of rules gives every number.
    SOUND = "sound"  # It is a proof, but no known rules give it.
    SLIP = "slip"
    UNFINISHED = "unfinished"  # Nothing is wrong so far.


@dataclass(frozen=True)
class Check:
    verdict: Verdict
    line: int | None  # of the first slip
    report: str
    rules: Settings | None = field(default=None, repr=False)
    fit: Fit | None = field(default=None, repr=False, compare=False)
    is_confirmed: bool = field(default=False, repr=False)  # The fit's arithmetic is the student's.

    @property
    def settings(self) -> list[str]:
        """The arguments with which `bnb trace` follows the rules that were found."""
        return as_flags(self.rules) if self.rules else []

    @property
    def passed(self) -> bool:
        return self.verdict in (Verdict.RIGHT, Verdict.SOUND)

    def as_json(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict.value,
            "line": self.line,
            "report": self.report,
            "settings": self.settings,
        }

    def __str__(self) -> str:
        return self.report


def check(
    G: Instance, text: str, named: Settings | None = None, fixed: Mapping[str, Value] | None = None
) -> Check:
    """The student was taught the `named` rules, and must follow the `fixed` ones."""
    if G.n > MOST_CITIES:
        raise InputError(
            f"A solution is checked for up to {MOST_CITIES} cities, and yours has {G.n}."
        )
    if named:
        engine.check_fits(named.configured, G)
    clock = Clock(SECONDS)
    try:
        explaining = Explaining(G, readings(G, text, clock), named, clock)
        return _Checking(explaining, named, fixed or {}).result()
    except OutOfTime:
        return Check(Verdict.UNFINISHED, None, report.OUT_OF_TIME, named)


def check_with_keywords(G: Instance, text: str, strict: bool, given: Mapping[str, Given]) -> Check:
    """A method only names the book. A rule that is given is fixed, and `strict` fixes all."""
    rules = {("from" if name == "from_" else name) for name in given if given[name] is not None}
    if not rules:
        if strict:
            raise InputError(
                "A strict check compares your work with one book’s rules. Name a method."
            )
        return check(G, text)
    named = Settings.of(**given)
    if rules <= {"from", "numbering"}:
        engine.check_fits(named.configured, G)
        return check(G, text)
    return check(G, text, named, required_rules(named, RULES if strict else rules - {"method"}))


def required_rules(named: Settings, names: Iterable[str]) -> dict[str, Value]:
    return {name: named.get(name) or "" for name in names if named.applies(RULES[name])}


class _Checking:
    def __init__(
        self, explaining: Explaining, named: Settings | None, fixed: Mapping[str, Value]
    ) -> None:
        self.explaining, self.named, self.fixed = explaining, named, fixed

    def result(self) -> Check:
        found = self.explaining.by_rules()
        if found and self._is_trusted(found.fit):
            return self._by_rules(found)
        plain = self.explaining.by_truth()
        if found and (plain is None or _size_of_flaws(found.fit) <= _size_of_flaws(plain.fit)):
            return self._by_truth(found.fit)
        if plain is None:
            if self.explaining.is_cut_short:
                raise OutOfTime
            raise InputError(report.NO_TREE)
        return self._by_truth(plain.fit)

    def _is_trusted(self, fit: Fit) -> bool:
        """Can a number that differs from this arithmetic's be called a slip?"""
        if not fit.differing:
            return True
        if self.explaining.is_cut_short or (fit.arithmetic and fit.arithmetic.is_free):
            return False
        is_free = self.named and self.named.get("bound") == "ascent"
        return bool(self.named and not is_free) or explains_the_rest(fit)

    def _by_truth(self, fit: Fit) -> Check:
        """No known rules give the numbers, so only what is false is a slip."""
        slip = report.first_slip(fit, trusts_rules=False)
        if slip and self.explaining.is_cut_short:
            return Check(Verdict.UNFINISHED, None, report.OUT_OF_TIME, self.named)
        if slip:
            return Check(Verdict.SLIP, slip.line.number, report.of_a_slip(slip), self.named, fit)
        doubt = report.not_confirmed(fit, self.explaining.is_cut_short)
        if fit.proof.is_complete:
            return Check(Verdict.SOUND, None, report.of_a_proof(fit, doubt), self.named, fit)
        return Check(Verdict.UNFINISHED, None, report.of_loose_ends(fit, doubt), self.named, fit)

    def _by_rules(self, found: Explanation) -> Check:
        fit, own = found
        assert fit.arithmetic and own
        shape = Shape(fit, fit.arithmetic, own)
        rules = shape.nearest(own.settings, may_change_book=self.named is None)
        slips = (
            report.first_slip(fit, trusts_rules=True),
            self._against_fixed_rules(found, shape, rules),
        )
        about = report.about_rules(rules, self.named)
        if slip := min(filter(None, slips), key=lambda each: each.line.number, default=None):
            return Check(
                Verdict.SLIP, slip.line.number, report.of_a_slip(slip, about), rules, fit, True
            )
        about += report.about_branches(fit, own)
        if not fit.proof.is_complete:
            if self.explaining.is_cut_short:
                about.append(report.CUT_SHORT)
            return Check(
                Verdict.UNFINISHED, None, report.of_loose_ends(fit, about), rules, fit, True
            )
        verdict = Verdict.SOUND if own.odd else Verdict.RIGHT
        return Check(
            verdict, None, report.of_a_proof(fit, about, is_right=not own.odd), rules, fit, True
        )

    def _against_fixed_rules(
        self, found: Explanation, shape: Shape, rules: Settings
    ) -> Slip | None:
        if not (self.named and self.fixed):
            return None
        return (
            self._other_numbers(found.fit, rules)
            or self._other_branches(found, rules)
            or self._other_shape(shape, rules)
        )

    def _broken(self, rules: Settings, names: tuple[str, ...]) -> list[str]:
        return [
            n
            for n in names
            if n in self.fixed and rules.applies(RULES[n]) and (rules.get(n) or "") != self.fixed[n]
        ]

    def _other_numbers(self, fit: Fit, rules: Settings) -> Slip | None:
        assert self.named and fit.arithmetic
        required = {name: self.fixed[name] for name in NUMBER_RULES if name in self.fixed}
        is_other_kind = self.named.configured.branching.decides is not fit.layout.decides
        if fit.arithmetic.obeys(required) and not (is_other_kind and "branch" in self.fixed):
            return None
        both = report.both_rules(self.named, rules, self._broken(rules, (*NUMBER_RULES, "branch")))
        strict = None if is_other_kind else self.explaining.by_rules(required)
        if strict is None:
            return Slip(fit.layout.reading.nodes[0], both)
        slip = report.first_slip(strict.fit, trusts_rules=True)
        return slip and Slip(slip.line, f"{both} {slip.reason}")

    def _other_branches(self, found: Explanation, rules: Settings) -> Slip | None:
        fit, names = found.fit, ("branch", "branch_list")
        assert self.named and fit.arithmetic
        if not (required := {name: self.fixed[name] for name in names if name in self.fixed}):
            return None
        try:
            own = splits(fit, fit.arithmetic, rules.but(**required))
        except InputError:
            return None  # Another bound was accepted, and that has its own branching.
        if not own.odd:
            return None
        both = report.both_rules(self.named, rules, self._broken(rules, names))
        line = report.first_child_line(fit, own.odd[0])
        return Slip(line, f"{both} {report.odd_branch(fit, own, own.odd[0])}".strip())

    def _other_shape(self, shape: Shape, rules: Settings) -> Slip | None:
        assert self.named
        for name in self._broken(rules, SHAPING):
            required = rules.but(**{name: self.fixed[name]})
            if shape.distance(required) > shape.distance(rules) and (
                line := shape.first_stranger(required).line
            ):
                return Slip(line, report.both_rules(self.named, rules, [name]))
        return None


def _size_of_flaws(fit: Fit) -> tuple[int, int]:
    return len(fit.proof.falsehoods), len(fit.proof.loose_ends)
