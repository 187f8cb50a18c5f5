"""A recorded run: the state at any step, and the words for it."""
