"""The parts of the command line; `bnb.cli` puts them together."""
