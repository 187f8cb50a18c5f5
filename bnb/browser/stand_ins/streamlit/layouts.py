"""Elements that hold others."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Literal

from bnb.browser.stand_ins.streamlit.delta_generator import DeltaGenerator
from bnb.browser.stand_ins.streamlit.session import identity, session, session_state, watch
from bnb.browser.stand_ins.streamlit.tree import Element, Width

Gap = Literal["xxsmall", "xsmall", "small", "medium", "large"]


class Popover(DeltaGenerator):
    open: bool | None = None


def container(
    *,
    key: str | None = None,
    border: bool = False,
    width: Width = "stretch",
    horizontal: bool = False,
    vertical_alignment: Literal["top", "center", "bottom"] = "top",
    gap: Gap = "small",
) -> DeltaGenerator:
    looks = {"border": border, "horizontal": horizontal, "align": vertical_alignment, "gap": gap}
    return DeltaGenerator(session.add("container", key=key, width=width, **looks))


def columns(spec: int | Sequence[float], *, gap: Gap = "small") -> list[DeltaGenerator]:
    weights = [1] * spec if isinstance(spec, int) else spec
    row = session.add("columns", gap=gap)
    row.children = [Element("column", {"weight": weight}) for weight in weights]
    return [DeltaGenerator(column) for column in row.children]


def tabs(tabs: Sequence[str]) -> list[DeltaGenerator]:
    group = session.add("tabs")
    group.children = [Element("tab", {"label": label}) for label in tabs]
    return [DeltaGenerator(tab) for tab in group.children]


def expander(label: str, expanded: bool = False) -> DeltaGenerator:
    return DeltaGenerator(session.add("expander", label=label, isOpen=expanded))


def popover(
    label: str,
    *,
    type: Literal["secondary", "tertiary"] = "secondary",
    key: str | None = None,
    on_change: Literal["ignore", "rerun"] = "ignore",
) -> Popover:
    id, is_watched = identity(key, "popover", label), on_change == "rerun"
    box = Popover(session.add("popover", id=id, key=key, label=label, type=type))
    if is_watched:
        watch(id, bool, None)
        box.open = box.element.facts["value"] = session_state.setdefault(id, False)
    return box


def form(key: str, *, border: bool = True, width: Width = "stretch") -> DeltaGenerator:
    return DeltaGenerator(session.add("form", key=key, border=border, width=width))


def empty() -> DeltaGenerator:
    """A place for one element, which each new one replaces."""
    return DeltaGenerator(session.add("empty"))


def spinner(text: str) -> AbstractContextManager[None]:
    """The browser gets a page only when its run ends. Until then it shows its own sign of work."""
    return nullcontext()
