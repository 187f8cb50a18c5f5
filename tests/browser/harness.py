"""A real server and a real Chromium, for the browser tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

BNB_APP = (sys.executable, "-m", "bnb", "app", "--no-browser")
PROJECTOR = {"width": 1366, "height": 768}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def launch(playwright, *flags):
    """The browser named by CHROMIUM, one on the PATH, or else Playwright's own."""
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    path = os.environ.get("CHROMIUM") or next(found, None)
    return playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


@contextmanager
def served(*command, port_flag="--port", base="", **options):
    """Gives the server's address, and its process."""
    with socket.create_server(("localhost", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"http://localhost:{port}{base}"
    command = [*(command or BNB_APP), port_flag, str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, **options) as server:
        try:
            while not _answers(address):
                assert server.poll() is None, "the server did not start"
                time.sleep(0.1)
            yield address, server
        finally:
            server.terminate()


def served_by_streamlit(script, **options):
    command = [sys.executable, "-m", "streamlit", "run", script, "--server.headless=true"]
    return served(*command, port_flag="--server.port", **options)


def _answers(address):
    try:
        return build_opener(ProxyHandler({})).open(f"{address}/_stcore/health", timeout=5).read()
    except OSError:
        return False
