"""A file for each book, and the bounds and branchings that they choose. See `catalogue.py`."""
