"""A static site has no server, so it has none of the server's options."""


def get_option(key: str) -> None:
    return None


def set_option(key: str, value: object) -> None:
    pass
