"""Drawings of G and 𝒢 by Graphviz, and charts by matplotlib, in one palette."""
