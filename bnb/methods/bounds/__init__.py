"""The bounds that several methods share. A bound that only one book uses is in that book's file."""
