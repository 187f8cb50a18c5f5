"""What `import NAME` gives in the browser, for packages that cannot run there.

Each stand-in offers only what our own code uses.
"""
