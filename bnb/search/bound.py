"""What a bound must do, and the places where it explains itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from bnb.costs import INF, Cost, show
from bnb.instances.instance import Instance
from bnb.search.feasibility import Obstacle
from bnb.search.nodes import Node
from bnb.search.obstacle_words import obstacle_clause
from bnb.search.relaxation import Relaxation
from bnb.search.working import Frame, Sum, Term

Solution = TypeVar("Solution", bound=Relaxation)
ShouldStop = Callable[[], bool]
Json = dict[str, Any]


class Bounding(NamedTuple, Generic[Solution]):
    """One call of a bound, with its answer and the book's symbol for it."""

    node: Node
    parent: Solution | None
    ceiling: Cost
    R: Solution
    symbol: str


class Bound(ABC, Generic[Solution]):
    """Making one must be quick, since a recorded run makes another just for its words."""

    doubt: ClassVar[str] = ""  # why a search with it proves nothing, if that is so
    solution: ClassVar[str] = "R"  # what sentences call R
    key: ClassVar[str] = "R counted"  # what the key under G calls it
    reach: ClassVar[int] = 11  # cities. With more, a search is unlikely to finish on a page.
    shows_matrix: ClassVar[bool] = False  # Books print its last table in a node, not its sum.
    stored: ClassVar[bool] = False  # A saved run keeps answers that might not come out the same.
    libraries: ClassVar[tuple[str, ...]] = ()  # slow imports, made before the run's clock starts

    def __init__(self, G: Instance, should_stop: ShouldStop = lambda: False) -> None:
        """A slow bound asks `should_stop` now and then, and hands in the best that it has."""
        self.G, self.should_stop = G, should_stop

    @abstractmethod
    def __call__(
        self, node: Node, parent: Solution | None = None, ceiling: Cost = INF
    ) -> Solution | Obstacle:
        """Relax a node. A bound may build on the parent's R, and rest once it reaches d(S)."""

    def sentence(self, at: Bounding[Solution]) -> str:
        return f"No tour at node {at.node.id} can cost less than {at.symbol} = {show(at.R.bound)}."

    def working(self, at: Bounding[Solution]) -> Iterator[Frame]:
        total = Sum(at.symbol, [Term(at.R.bound)])
        yield Frame(self.sentence(at), arcs={"R": at.R.arcs}, sum=total)

    def flaw(self, R: Solution) -> str:
        """Why R does not settle its node."""
        return f"{self.solution} is not a tour"

    def obstacle(self, why: Obstacle) -> str:
        return obstacle_clause(self.G, why)

    @classmethod
    def size(cls, n: int) -> int:
        """About how many numbers a recorded node holds."""
        return n

    def saved(self, R: Solution) -> Json:
        """What a saved run keeps of R, beside its bound and its arcs."""
        return {}

    def restored(
        self, node: Node, parent: Solution | None, R: Relaxation, saved: Json
    ) -> Relaxation:
        """R again, from its bound and arcs and what `saved` gave. Damage raises ValueError."""
        return R


def within(saved: Any, most: float) -> float:
    """A number of a saved run, from 0 to `most`."""
    if not -1e-6 <= (number := float(saved)) <= most:
        raise ValueError(saved)
    return number
