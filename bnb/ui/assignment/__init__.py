"""The page on which a student does an assignment."""
