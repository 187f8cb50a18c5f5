"""The one function of SciPy that we use. SciPy itself is not available in the browser."""
