"""A file for each book's method, and what they share. `catalogue.py` lists them."""
