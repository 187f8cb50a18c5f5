"""Cuts for cities that lie in tight clusters, far apart.

The cost of such a tour depends mostly on the order of its clusters. The usual search for cuts does
not know that, and spends its rounds inside them. So we also shrink each cluster to one point.
"""

from collections.abc import Iterator

import numpy as np

from bnb.methods.bounds.cutting.blossoms import all_blossoms, quick_blossoms
from bnb.methods.bounds.cutting.inequalities import Cut, support
from bnb.methods.bounds.cutting.scaled_costs import ScaledCosts
from bnb.methods.bounds.cutting.separation import VIOLATED
from bnb.methods.bounds.cutting.shrinking import Shrunk, components
from bnb.methods.bounds.cutting.subtours import subtour_cuts
from bnb.search.weights import Array

FAR = 200  # An edge joins two clusters if it costs this many times as much as R's median edge.


def cuts_between_clusters(costs: ScaledCosts, us: Array, vs: Array, x: Array) -> Iterator[Cut]:
    """Yield cuts that R violates, and that split no cluster."""
    n, lengths = costs.n, costs.floats[us, vs]
    is_short = lengths < FAR * (1 + np.median(lengths))
    if is_short.all():
        return
    R = support(n, us.tolist(), vs.tolist(), x.tolist())
    short = support(n, us[is_short].tolist(), vs[is_short].tolist(), x[is_short].tolist())
    shrunk = Shrunk(R)
    for first, *others in components(short):
        for city in others:
            shrunk.merge(first, city)
    for cut in subtour_cuts(n, shrunk) or [*quick_blossoms(n, shrunk), *all_blossoms(n, shrunk)]:
        if sum(cut.crossings(R)) - cut.least < VIOLATED:
            yield cut
