"""The subtour-elimination linear programme. Begin with `bound.py`, then `solver.py`."""
