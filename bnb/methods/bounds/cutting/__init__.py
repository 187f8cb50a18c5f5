"""The bound of branch-and-cut. Begin with `bound.py`, then `solver.py`.

Cities count from 0 in this folder, as arrays do, except in `bound.py` and `frames.py`. An "edge" is
an arc if the instance is directed: cuts count both directions, so they hold alike for both kinds.
"""
