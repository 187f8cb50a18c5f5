"""`bnb app`: Streamlit, serving a checkout's app.py or the copy that a wheel carries."""

import socket
from pathlib import Path

from bnb.errors import InputError, quoted
from bnb.share.scene import Scene

USUAL_PORTS = range(8501, 8600)


def serve(scene: Scene | None, host: str, port: int | None, browser: bool) -> None:
    from streamlit.web import cli

    from bnb.ui import visitor

    if scene:
        visitor.open_with(scene)
    port = _free_port(host, USUAL_PORTS if port is None else range(port, port + 1))
    shown = socket.gethostname() if host == "0.0.0.0" else host
    print(f"The app is at http://{shown}:{port}/ until you press Ctrl-C.", flush=True)
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": not browser,
        # Streamlit's own welcome asks a web service for this machine's public address.
        "logger.hideWelcomeMessage": True,
    }
    flags = [f"--{name}={value}" for name, value in options.items()]
    cli.main(["run", str(app_script()), *flags], standalone_mode=False)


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
