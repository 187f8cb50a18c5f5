"""The frame around every page: navigation, the visitor's scene, and stored progress."""
