"""The parts of the first screen: the ways to give an instance, and its finished search."""
