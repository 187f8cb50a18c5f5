"""The choices that make a run, by name. The method says which of them go together."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

from bnb.errors import InputError, quoted
from bnb.methods import branch_and_cut
from bnb.methods.catalogue import DEFAULT, METHODS
from bnb.methods.custom import Custom, Function
from bnb.search.method import Chosen, Method

Given = str | bool | Function | Custom | None

CHOICES = {
    "method": tuple(METHODS),
    "algorithm": ("branch-and-bound", "tree-search"),
    "bound": DEFAULT.options("bound", {}),
    "order": ("best", "depth", "breadth"),
    "branch": ("first", "relaxed", "regret", "subtour", "fractional", "strong"),
    "feasibility": ("degree", "basic"),
    "evaluate": ("lazy", "eager"),
    "start": ("none", "heuristic", "in-order"),
    "dominance": ("off", "on"),
}
FASTEST = {"method": branch_and_cut.METHOD.name}


@dataclass(frozen=True)
class Settings:
    """A complete, consistent set of choices. Make one with `Settings.of`.

    A setting that the method does not have is None.
    """

    method: str
    algorithm: str
    bound: str | Custom | None
    order: str
    branch: str | Custom | None
    feasibility: str | None
    evaluate: str
    start: str
    dominance: str | None

    @classmethod
    def of(cls, **given: Given) -> Settings:
        """Fill in the defaults, and refuse what makes no sense.

        >>> Settings.of(bound="reduction").branch, Settings.of(method="taha").order
        ('regret', 'depth')
        """
        chosen: dict[str, Any] = {
            name: _checked(name, value) for name, value in given.items() if value is not None
        }
        method = METHODS[chosen.setdefault("method", DEFAULT.name)]
        if chosen.get("dominance") == "off":
            del chosen["dominance"]  # Every method can do without it.
        for name in CHOICES:
            allowed = options(name, chosen)
            usual = method.preset.get(name) if method.preset.get(name) in allowed else None
            value = chosen.setdefault(name, usual or (allowed[0] if allowed else None))
            if not (value is None or value in allowed or (allowed and isinstance(value, Custom))):
                raise InputError(method.refusal(name, chosen) + _who_offers(name, value))
        return cls(**chosen | {"method": _variant(method, chosen)})

    def but(self, **changes: Given) -> Settings:
        """These with some changed. Another method, algorithm or bound brings its own defaults."""
        changes = {name: value for name, value in changes.items() if value is not None}
        kept = self.chosen()
        if changes.get("algorithm", self.algorithm) != self.algorithm:
            kept = {"method": METHODS[self.method].family, "feasibility": self.feasibility}
        if changes.get("bound", self.bound) != self.bound:
            kept.pop("branch", None)
        if changes.get("method", self.method) != self.method:
            kept = {}
        return Settings.of(**kept | changes)

    def chosen(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def configured(self) -> Method:
        """The method, with the parts that these settings choose."""
        return METHODS[self.method].configured(self.chosen())

    @property
    def is_tree_search(self) -> bool:
        return self.algorithm == "tree-search"

    @property
    def valid_bound(self) -> bool:
        """Is the bound known never to exceed the best tour below its node?"""
        return not self.configured.bound.doubt

    @property
    def is_custom(self) -> bool:
        return isinstance(self.bound, Custom) or isinstance(self.branch, Custom)

    @property
    def needs_method(self) -> bool:
        """If not, the other settings alone say what this is, as in version 1 of the formats."""
        return METHODS[self.method].family != DEFAULT.name


def options(name: str, chosen: Chosen) -> tuple[str, ...]:
    """The values of one setting that go with the settings before it. The first is the default."""
    return CHOICES[name] if name == "method" else METHODS[chosen["method"]].options(name, chosen)


def _checked(name: str, value: object) -> str | Custom:
    if name not in CHOICES:
        raise InputError(f"There is no setting {quoted(name)}. There are: {', '.join(CHOICES)}.")
    if name in ("bound", "branch") and isinstance(value, Custom):
        return value
    if name in ("bound", "branch") and callable(value):
        return Custom(getattr(value, "__name__", "function"), value)
    if name == "dominance" and isinstance(value, bool):
        return CHOICES[name][value]
    if not isinstance(value, str) or value not in CHOICES[name]:
        raise InputError(f"{name} cannot be {quoted(value)}. Choose {' or '.join(CHOICES[name])}.")
    return value


def _variant(method: Method, chosen: Chosen) -> str:
    """Settings that make a book's method go by its name, however they were reached."""
    variants = (other for other in METHODS.values() if other.variant_of == method.family)
    return next((v.name for v in variants if v.preset.items() <= chosen.items()), method.family)


def _who_offers(name: str, value: object) -> str:
    if value in DEFAULT.options(name, {}) or isinstance(value, Custom):
        return ""
    offering = [method.name for method in METHODS.values() if value in method.options(name, {})]
    return f" It goes with the methods {', '.join(offering)}." if offering else ""
