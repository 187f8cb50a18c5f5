"""The ways to give an instance on the Instance page. Each module has a `show`."""
