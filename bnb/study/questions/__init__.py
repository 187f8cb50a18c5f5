"""The four things that a student is asked. Each passes every sound answer, and explains a slip."""
