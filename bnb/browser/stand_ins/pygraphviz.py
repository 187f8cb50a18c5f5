"""Graphviz, from its WebAssembly build. It has no Cairo, so it draws no PDF and no PNG."""

import json
from dataclasses import dataclass

from bnb.browser import bridge


@dataclass(frozen=True)
class Node:
    name: str
    attr: dict[str, str]

    def __str__(self) -> str:
        return self.name


class AGraph:
    def __init__(self, string: str) -> None:
        self.source = string
        self.graph_attr: dict[str, str] = {}
        self._nodes: list[Node] = []

    def draw(self, format: str, prog: str) -> bytes:
        attributes = json.dumps(self.graph_attr)
        return str(bridge.library("core").graphviz(self.source, format, prog, attributes)).encode()

    def layout(self, prog: str) -> None:
        graph = json.loads(self.draw("json0", prog))
        nodes = graph.get("objects", [])[graph["_subgraph_cnt"] :]
        self._nodes = [Node(node["name"], node) for node in nodes]

    def nodes(self) -> list[Node]:
        return self._nodes
