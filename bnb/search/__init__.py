"""The search: Alg. 1, Alg. 3 and their plug-ins. Begin with `branch_and_bound.py`."""
