"""A page as a tree of elements."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from bnb.player.packing import Json

Width = int | Literal["stretch", "content"]  # A number is in pixels.


@dataclass
class Element:
    kind: str
    facts: Json = field(default_factory=dict)  # all that the renderer needs to show it
    children: list["Element"] = field(default_factory=list)
    is_stale: bool = False

    def walk(self) -> Iterator["Element"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def as_json(self) -> Json:
        children = [child.as_json() for child in self.children]
        return {"kind": self.kind, **self.facts, "children": children, "isStale": self.is_stale}


def keep_the_rest(new: Element, old: Element) -> None:
    """A run has paused. Keep what the last run showed in the places that it has not yet reached."""
    shown = {element.facts["id"] for element in new.walk() if "id" in element.facts}

    def unless_shown(elements: list[Element]) -> list[Element]:
        return [
            replace(element, children=unless_shown(element.children), is_stale=True)
            for element in elements
            if element.facts.get("id") not in shown and element.kind not in ("dialog", "empty")
        ]

    def complete(new: Element, old: Element) -> None:
        for child, old_child in zip(new.children, old.children, strict=False):
            if child.kind == old_child.kind != "empty":
                complete(child, old_child)
        new.children += unless_shown(old.children[len(new.children) :])

    complete(new, old)
