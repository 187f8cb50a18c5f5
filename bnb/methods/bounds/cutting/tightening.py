"""Tightening a comb: if R only just satisfies it, moving a few cities may make it violated."""

from bnb.methods.bounds.cutting.inequalities import ZERO, Cut, Support

IDLE_MOVES = 4  # A move that gains nothing may open the way to one that does.


def tightened(comb: Cut, R: Support, slack: float) -> Cut | None:
    """Look for a violated comb near this one. `slack` is the amount by which R satisfies it."""
    handle, teeth = set(comb.handle), [set(tooth) for tooth in comb.teeth]
    for tooth in teeth:
        slack -= _improve(R, tooth, True, fixed=set().union(*teeth))
        ends = {min(tooth & handle), min(tooth - handle)}
        slack -= _improve(R, tooth, False, fixed=ends) if len(tooth) > 2 else 0
    for grow in True, False:
        ends = {min(side) for tooth in teeth for side in (tooth & handle, tooth - handle)}
        slack -= _improve(R, handle, grow, fixed=ends)
    return Cut.of(len(R), frozenset(handle), map(frozenset, teeth)) if slack < -0.01 else None


def _improve(R: Support, S: set[int], grow: bool, fixed: set[int]) -> float:
    """Let cities join S, or leave it, and return by how much its border shrinks.

    The edges at each city add up to 2. So moving a city that has a value x across the border lowers
    the border by 2x − 2.
    """
    across: dict[int, float] = {}
    for u in S:
        for v, x in R[u].items():
            if v not in S and (city := v if grow else u) not in fixed:
                across[city] = across.get(city, 0) + x
    moved, gain, best, kept = list[int](), 0.0, 0.0, 0
    while across and len(moved) - kept < IDLE_MOVES:
        city = max(across, key=across.__getitem__)
        if across[city] < 0.75:
            break
        gain += 2 * across.pop(city) - 2
        moved.append(city)
        if gain > best + ZERO:
            best, kept = gain, len(moved)
        for v, x in R[city].items():
            if (v in S) != grow and v not in fixed and v not in moved:
                across[v] = across.get(v, 0) + x
    S ^= set(moved[:kept])
    return best
