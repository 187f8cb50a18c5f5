"""The pinned packages from npm and pip, and running Node on them.

They are downloaded once, into the user's cache. Both installers check every file's hash.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from bnb.errors import InputError

HERE = Path(__file__).parents[1]
PINS = ("package.json", "package-lock.json", "requirements.txt")
OLDEST_NODE = 20
FOR_PYODIDE = ("--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14")
NEEDS_THE_NETWORK = "The first build needs the internet."


@cache
def downloads() -> Path:
    """Return a folder that holds node_modules/ and wheels/."""
    _check_node()
    return kept(_cache_folder(), [HERE / name for name in PINS], _download)


def kept(place: Path, recipe: list[Path], fill: Callable[[Path], object]) -> Path:
    """Return a folder that is filled only once for each content of the recipe's files."""
    folder = place / hashlib.sha256(b"".join(map(Path.read_bytes, recipe))).hexdigest()[:16]
    if not folder.exists():
        place.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=place) as scratch:
            new = Path(scratch, "new")
            new.mkdir()
            fill(new)
            if not folder.exists():  # Another build may have been quicker.
                new.rename(folder)
    return folder


def node_modules() -> Path:
    return downloads() / "node_modules"


def _cache_folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or Path.home() / ".cache") / "bnb-tsp"


def _download(folder: Path) -> None:
    for name in PINS:
        shutil.copy(HERE / name, folder)
    npm = [_program("npm"), "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]
    _run(npm, f"npm could not get the site’s packages. {NEEDS_THE_NETWORK}", folder)
    pip = [sys.executable, "-m", "pip", "download", "--quiet", "--require-hashes", "--no-deps"]
    pip += ["--only-binary=:all:", *FOR_PYODIDE, "-r", "requirements.txt", "--dest", "wheels"]
    _run(pip, f"pip could not get the site’s packages. {NEEDS_THE_NETWORK}", folder)


def _check_node() -> None:
    version = _run([_program("node"), "--version"], "Node.js does not start.").strip()
    if int(version.removeprefix("v").partition(".")[0]) < OLDEST_NODE:
        raise InputError(f"The site needs Node.js {OLDEST_NODE} or newer, and this is {version}.")


def _program(name: str) -> str:
    if path := shutil.which(name):
        return path
    raise InputError(
        f"The program {name} was not found. To build the site, install Node.js {OLDEST_NODE} or "
        "newer, with npm. Visitors of the site need neither."
    )


def _run(command: list[str], failure: str, folder: Path | None = None, text: str = "") -> str:
    done = subprocess.run(
        command, cwd=folder, input=text, capture_output=True, encoding="utf-8", errors="replace"
    )
    if done.returncode:
        raise InputError(f"{failure} It said:\n{done.stderr.strip()[-3000:]}")
    return done.stdout


def esbuild(*arguments: str) -> None:
    """Join scripts with all that they import."""
    program = str(node_modules() / "esbuild/bin/esbuild")
    command = [_program("node"), program, "--bundle", "--log-level=error", *arguments]
    _run(command, "The site’s scripts could not be joined.", downloads())


@cache
def scripts() -> Path:
    """Return a copy of js/ from which Node can find the downloaded packages."""

    def copy(folder: Path) -> None:
        shutil.copytree(HERE / "js", folder, dirs_exist_ok=True)
        (folder / "package.json").write_text('{"type": "module"}')

    return kept(downloads(), sorted(filter(Path.is_file, (HERE / "js").rglob("*"))), copy)


def in_bare_pyodide(folder: Path, code: str) -> str:
    """Run Python code that sees a folder as /work, and return what it prints."""
    return _in_node("bare", folder, code)


def in_the_site(folder: Path, code: str) -> str:
    """Run Python code with the packages of a built site, and return what it prints."""
    return _in_node("site", folder, code)


def _in_node(mode: str, folder: Path, code: str) -> str:
    command = [_program("node"), str(scripts() / "node.js"), mode, str(folder.resolve())]
    return _run(command, "Python failed in Pyodide.", text=code)
