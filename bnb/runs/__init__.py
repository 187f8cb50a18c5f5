"""From names to a run: settings, examples, and the engine that starts the search."""
