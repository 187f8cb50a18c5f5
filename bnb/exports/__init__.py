"""A run as files to take into the classroom."""
