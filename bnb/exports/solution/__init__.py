"""A run written out like homework. `outline.py` says what is in it; the other files are formats."""
