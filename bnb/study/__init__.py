"""Comparisons, lessons, exercises and their marking, free of Streamlit."""
