"""Values that are only a sum: a path's cost, and a tour's."""

from collections.abc import Iterator

from bnb.costs import Cost
from bnb.study.tasks.sheet import Answer
from bnb.study.tasks.task import BoundTask


class Adding(BoundTask):
    rule = "Add the costs along the path."
    effort = 0.4


class Closing(BoundTask):
    rule = "The decisions leave one tour. Add all its costs, the way home too."

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        yield self.R.bound - self.G.d(self.R.tour[-1], 1), "you leave out the way home"
        yield self.G.cost(self.node.Y), "you stop where the path ends. A tour goes on, and home"
