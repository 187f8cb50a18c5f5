"""The one loop, and the parts that a method fills in. Begin with `branch_and_bound.py`."""
