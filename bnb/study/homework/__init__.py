"""Check my homework: where a student's tree first parts from their book's, and why."""
