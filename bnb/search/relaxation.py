"""What a bound returns."""

from dataclasses import dataclass

from bnb.costs import Cost
from bnb.instances.instance import Arc
from bnb.search.tours import Tour


@dataclass(frozen=True, slots=True)
class Relaxation:
    """The relaxed solution R and the bound d̄. A bound that has more to keep adds a subclass."""

    bound: Cost
    arcs: tuple[Arc, ...]

    @property
    def proves(self) -> Cost:
        """What the pruning test uses. A book may show a bound unrounded, and round it there."""
        return self.bound

    def fractions(self) -> dict[Arc, float]:
        """The arcs that R uses only in part, with their values."""
        return {}


@dataclass(frozen=True, slots=True)
class OnlyTour(Relaxation):
    """The decisions leave a single tour, so its cost takes the place of a bound."""

    tour: Tour
