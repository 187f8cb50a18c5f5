"""Drawings of G and 𝒢 by Graphviz, and charts as SVG, in one palette."""
