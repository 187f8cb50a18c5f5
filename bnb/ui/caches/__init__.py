"""What the server keeps in memory for all visitors."""
