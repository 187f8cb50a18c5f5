"""The app as a static site. Python runs in the visitor's browser, under Pyodide."""
