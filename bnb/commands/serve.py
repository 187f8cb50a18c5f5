"""`bnb app`: Streamlit, serving a checkout's app.py or the copy that a wheel carries."""

import socket
import sys
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

from bnb.errors import InputError, quoted
from bnb.share.scene import Scene

USUAL_PORTS = range(8501, 8600)
EVERYWHERE = "0.0.0.0"


def serve(
    scene: Scene | None, keep_settings: bool, host: str, port: int | None, browser: bool
) -> None:
    import streamlit as st
    from starlette.middleware import Middleware

    from bnb.ui.caches.static_files import RememberedFiles
    from bnb.ui.shell import visitor

    if scene:
        visitor.open_with(scene, keep_settings)
    port = _free_port(host, USUAL_PORTS if port is None else range(port, port + 1))
    address = f"http://{socket.gethostname() if host == EVERYWHERE else host}:{port}/"
    print(f"The app is at {address} until you press Ctrl-C.", flush=True)
    if browser:
        here = "localhost" if host == EVERYWHERE else host
        threading.Thread(target=_open_when_ready, args=(here, port), daemon=True).start()
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": True,
        # Streamlit's own welcome asks a web service for this machine's public address.
        "logger.hideWelcomeMessage": True,
    }
    sys.argv = [str(app_script())]  # Streamlit looks for .streamlit/ beside this.
    with suppress(KeyboardInterrupt):
        st.App(app_script(), middleware=[Middleware(RememberedFiles)]).run(config=options)


def _open_when_ready(host: str, port: int) -> None:
    while True:
        with suppress(OSError), socket.create_connection((host, port)):
            break
        time.sleep(0.1)
    webbrowser.open(f"http://{host}:{port}/")


def app_script() -> Path:
    package = Path(__file__).resolve().parents[1]
    return next(
        path for path in (package / "site/app.py", package.parent / "app.py") if path.exists()
    )


def _free_port(host: str, ports: range) -> int:
    for port in ports:
        try:
            with socket.create_server(
                (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
            ):
                return port
        except (OSError, OverflowError) as error:
            cause = str(error).partition(" (while")[0]
    raise InputError(f"Cannot listen on {quoted(host)}, port {port} ({cause}). Try another --port.")
