"""The settings in plain language."""

from typing import NamedTuple

from bnb.methods.catalogue import DEFAULT, METHODS
from bnb.runs.settings import Settings


class Label(NamedTuple):
    title: str
    help: str
    values: dict[str, str]


LABELS = {
    "method": Label(
        "Method",
        "Whose Branch-and-Bound: each book bounds and branches in its own way.",
        {name: method.title for name, method in METHODS.items()},
    ),
    "algorithm": Label(
        "Algorithm",
        "Alg. 1 only branches, so it reaches every tour. Alg. 3 also bounds, and skips most.",
        {"branch-and-bound": "Branch-and-Bound (Alg. 3)", "tree-search": "Pure branching (Alg. 1)"},
    ),
    "bound": Label(
        "Lower bound",
        "What every tour of a node must at least cost. From the weakest to the strongest: each "
        "city’s cheapest way out; Little’s row and column reduction; the cheapest assignment of "
        "successors; the subtour-elimination linear programme. The last choice follows the notes’ "
        "misprints and can return a wrong tour.",
        {
            "successor": "Cheapest way out (Alg. 2)",
            "reduction": "Reduced matrix",
            "assignment": "Assignment",
            "lp": "Linear programme",
            "printed": "As printed (faulty)",
        },
    ),
    "order": Label(
        "Next node",
        "Which open node leaves the queue Q next. Ties go to the older node.",
        {"best": "Lowest bound first", "depth": "Deepest first", "breadth": "Oldest first"},
    ),
    "branch": Label(
        "Arc to branch on",
        "One child takes the arc and the other leaves it out. Some rules need a certain bound.",
        {
            "first": "First undecided arc",
            "relaxed": "Cheapest arc of R",
            "regret": "Zero with the highest penalty",
            "subtour": "An arc of a short subtour",
            "fractional": "Value nearest to ½",
            "strong": "Best in a quick trial",
        },
    ),
    "feasibility": Label(
        "Feasibility test φ",
        "The notes’ formula finds short circuits. The fuller test also rejects two forced arcs "
        "that leave, or enter, the same city.",
        {"degree": "Short circuits and forks", "basic": "Short circuits only"},
    ),
    "evaluate": Label(
        "Bound a node",
        "The notes bound a node when it leaves Q, so it waits under its parent’s bound. Most "
        "textbooks bound it when it is made.",
        {"lazy": "When it leaves Q", "eager": "When it is made"},
    ),
    "start": Label(
        "First tour",
        "A quick heuristic can supply an incumbent, so that pruning starts at once.",
        {"none": "None", "heuristic": "From a heuristic", "in-order": "The cities in order"},
    ),
    "dominance": Label(
        "Dominance",
        "A path gives way to one that is no dearer, through the same cities to the same end.",
        {"off": "Off", "on": "On"},
    ),
}


def value_label(name: str, value: object) -> str:
    return LABELS[name].values[value] if isinstance(value, str) else f"Your function {value}"


def summary(settings: Settings) -> str:
    """The method or the notes' bound, and whatever else is not its default."""
    lead = "algorithm" if settings.is_tree_search else "bound"
    lead = lead if settings.method == DEFAULT.name else "method"
    value = getattr(settings, lead)
    return " · ".join(
        [value_label(lead, value), *_differences(settings, Settings.of(**{lead: value}))]
    )


def departures(settings: Settings) -> list[str]:
    """Where the settings differ from their method's own."""
    if settings.method == DEFAULT.name:
        return [summary(settings)] * (settings != Settings.of())
    return _differences(settings, Settings.of(method=settings.method))


def _differences(settings: Settings, usual: Settings) -> list[str]:
    changed = (item for item in settings.chosen().items() if item not in usual.chosen().items())
    return [f"{LABELS[name].title}: {value_label(name, value)}" for name, value in changed]
