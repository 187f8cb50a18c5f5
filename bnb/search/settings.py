"""The choices that make a run, by name, and which of them go together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

from bnb.errors import InputError, quoted

Function = Callable[..., Any]

# Each bound with the branching rules that can read its R. The first is its default.
RULES_FOR_BOUND = {
    "successor": ("relaxed", "first"),
    "reduction": ("regret", "relaxed", "first"),
    "assignment": ("subtour", "relaxed", "first"),
    "lp": ("strong", "fractional", "relaxed", "first"),
    "printed": ("relaxed", "first"),
}
CHOICES = {
    "algorithm": ("branch-and-bound", "tree-search"),
    "bound": tuple(RULES_FOR_BOUND),
    "order": ("best", "depth", "breadth"),
    "branch": ("first", "relaxed", "regret", "subtour", "fractional", "strong"),
    "feasibility": ("degree", "basic"),
    "evaluate": ("lazy", "eager"),
    "start": ("none", "heuristic"),
}
FASTEST = {"bound": "lp", "start": "heuristic"}


@dataclass(frozen=True)
class Custom:
    """A student's bound or rule. A saved run keeps its name but never its code."""

    name: str
    function: Function | None = None

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Settings:
    """A complete, consistent set of choices. Make one with `Settings.of`."""

    algorithm: str
    bound: str | Custom | None
    order: str
    branch: str | Custom
    feasibility: str
    evaluate: str
    start: str

    @classmethod
    def of(cls, **given: str | Function | Custom | None) -> Settings:
        """Fill in the defaults, and refuse what makes no sense.

        >>> Settings.of(bound="reduction").branch
        'regret'
        """
        chosen: dict[str, Any] = {
            name: _checked(name, value) for name, value in given.items() if value is not None
        }
        for name in CHOICES:
            allowed = options(name, chosen)
            value = chosen.setdefault(name, allowed[0] if allowed else None)
            if allowed and isinstance(value, Custom):
                continue
            if value is not None and value not in allowed:
                raise InputError(_conflict(name, chosen, allowed))
        return cls(**chosen)

    def but(self, **changes: str | Function | Custom | None) -> Settings:
        """These settings with some changed. Another bound or algorithm brings its own defaults."""
        changes = {name: value for name, value in changes.items() if value is not None}
        kept = self.chosen()
        if changes.get("algorithm", self.algorithm) != self.algorithm:
            kept = {"feasibility": self.feasibility}
        if changes.get("bound", self.bound) != self.bound:
            kept.pop("branch", None)
        return Settings.of(**kept | changes)

    def chosen(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def is_tree_search(self) -> bool:
        return self.algorithm == "tree-search"

    @property
    def valid_bound(self) -> bool:
        """Is the bound known never to exceed the best tour below its node?"""
        return self.bound != "printed" and not isinstance(self.bound, Custom)

    @property
    def is_custom(self) -> bool:
        return isinstance(self.bound, Custom) or isinstance(self.branch, Custom)


def options(name: str, chosen: dict[str, Any]) -> tuple[str, ...]:
    """The values of one setting that go with the settings before it. The first is the default."""
    if chosen.get("algorithm") == "tree-search":
        fixed: dict[str, tuple[str, ...]] = {
            "bound": (),
            "order": ("depth",),
            "branch": ("first",),
            "evaluate": ("lazy",),
            "start": ("none",),
        }
        return fixed.get(name, CHOICES[name])
    if name == "branch":
        return RULES_FOR_BOUND.get(chosen["bound"], ("relaxed", "first"))
    return CHOICES[name]


def _checked(name: str, value: object) -> str | Custom:
    if name not in CHOICES:
        raise InputError(f"There is no setting {quoted(name)}. There are: {', '.join(CHOICES)}.")
    if name in ("bound", "branch") and isinstance(value, Custom):
        return value
    if name in ("bound", "branch") and callable(value):
        return Custom(getattr(value, "__name__", "function"), value)
    if not isinstance(value, str) or value not in CHOICES[name]:
        raise InputError(f"{name} cannot be {quoted(value)}. Choose {' or '.join(CHOICES[name])}.")
    return value


def _conflict(name: str, chosen: dict[str, Any], allowed: tuple[str, ...]) -> str:
    if chosen["algorithm"] == "tree-search":
        return (
            f"tree-search (Alg. 1) has no bound and no queue, so {name} cannot be "
            f"{quoted(chosen[name])}. Leave {name} out, or use branch-and-bound."
        )
    needed = next(bound for bound, rules in RULES_FOR_BOUND.items() if chosen[name] in rules)
    return (
        f"The rule {chosen[name]} needs the bound {needed}. "
        f"With {chosen['bound']}, choose {' or '.join(allowed)}."
    )
