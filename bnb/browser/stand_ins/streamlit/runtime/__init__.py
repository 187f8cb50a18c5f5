"""Streamlit keeps the class of uploaded files here."""
