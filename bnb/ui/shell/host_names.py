"""A server that listens only on this computer answers only to local host names.

A web site can point its own name at 127.0.0.1, which is called DNS rebinding. The browser then
lets that site use the app. But each request still has the site's name in its Host header.

Streamlit's option `server.allowedHosts` guards only WebSockets, and allows every name by default.
The names in that option are allowed here too, so that the app can stand behind a reverse proxy.
"""

import socket
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import cache
from ipaddress import ip_address
from urllib.parse import urlsplit

import streamlit as st

LOCAL_NAMES = ("localhost", "*.localhost")
REFUSAL = (
    "This app answers only to local host names, such as localhost. To use another name, "
    "as behind a proxy, add it to Streamlit’s option server.allowedHosts."
)


def is_refused(host_header: str | None) -> bool:
    """A request with no Host header does not come from a browser, so it is answered."""
    address = st.get_option("server.address")
    if host_header is None or not address or not _leads_to_loopback(address):
        return False
    return not is_allowed(host_header, [address, *st.get_option("server.allowedHosts")])


def is_allowed(host_header: str, listed: Iterable[str]) -> bool:
    """Is the name local, or listed? A listed name may be a pattern, such as *.example.org."""
    try:
        name = (urlsplit(f"//{host_header}").hostname or "").rstrip(".")
    except ValueError:
        return False
    patterns = (pattern.strip().lower().rstrip(".") for pattern in (*LOCAL_NAMES, *listed))
    return _is_loopback(name) or any(fnmatchcase(name, pattern) for pattern in patterns)


@cache
def _leads_to_loopback(address: str) -> bool:
    try:
        return all(_is_loopback(str(found[4][0])) for found in socket.getaddrinfo(address, None))
    except (OSError, UnicodeError):
        return False


def _is_loopback(name: str) -> bool:
    try:
        return ip_address(name).is_loopback
    except ValueError:
        return False
