"""The ascent as it is done by hand: the prices move once a node, by whole units."""

from collections.abc import Collection

from bnb.costs import INF, Cost
from bnb.methods.bounds.ascent import Ascent, AscentBound, Move, Round, best_of
from bnb.search.feasibility import Obstacle
from bnb.search.nodes import Node
from bnb.search.tours import Edge


class OneMove(AscentBound):
    about = "is taken as"
    enough = "by hand the prices move once a node"

    def __call__(
        self, node: Node, parent: Ascent | None = None, ceiling: Cost = INF
    ) -> Ascent | Obstacle:
        return self.ascent(node, parent, ceiling)[0]

    def ascent(
        self,
        node: Node,
        parent: Ascent | None,
        ceiling: Cost,
        first: Collection[Edge] = (),
        second: Collection[Edge] = (),
    ) -> tuple[Ascent | Obstacle, list[Round]]:
        """With its rounds. The edges of `first` and `second` win ties in them."""
        edges = self.edges(node)
        now = edges.round(parent.prices if parent else (0,) * self.G.n, first)
        if obstacle := now.tree.obstacle:
            return obstacle, []
        rounds, moves = [now], list[Move]()
        if now.squares and self._bound(now.z) < ceiling:
            target = self._target(ceiling, now.z)
            one = int(1 / self._tick)
            moves.append(Move(0, target, one * max(1, (target - now.z) // (now.squares * one))))
            rounds.append(edges.round(now.moved(moves[0].step), second))
        best = best_of(rounds)
        return Ascent(self._bound(best.z), best.tree.edges, best.prices, tuple(moves)), rounds
