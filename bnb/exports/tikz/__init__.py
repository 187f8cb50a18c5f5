"""The search tree as TikZ, for a teacher’s own LaTeX document or Beamer slides."""
