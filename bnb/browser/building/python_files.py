"""The Python files of the site, compiled ahead so that the browser need not compile them."""

import io
import shutil
import tarfile
import zipfile
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path
from tempfile import TemporaryDirectory

from bnb.browser.building import tools
from bnb.browser.parts import CORE, PARTS
from bnb.ui import app_script

STANDARD_LIBRARY = "python_stdlib.zip"  # Pyodide asks for it by this name.
# Large files that the app never uses. Leaving them out makes the first download smaller.
UNUSED_IN_WHEELS = (
    *("*.pyi", "*.pxd", "*.h", "*.a", "*/tests/*", "numpy/linalg/lapack_lite*"),
    *(f"numpy/{name}/*" for name in ("f2py", "fft", "ma", "polynomial", "random", "testing")),
)
UNUSED_IN_PYTHON = (
    *("_pyrepl/*", "doctest.py", "http/*", "imaplib.py", "mailbox.py", "multiprocessing/*"),
    *("optparse.py", "pdb.py", "pickletools.py", "pydoc.py", "unittest/*", "wsgiref/*", "xmlrpc/*"),
)
NOT_FOR_THE_BROWSER = (
    *("*/__pycache__/*", "*/node_modules/*", "site/*", "commands/*", "cli.py", "__main__.py"),
    *("browser/js/*", "browser/building/*", "browser/*.json", "browser/*.txt", "*.d.ts"),
)
# Our rules take their explanations from their docstrings, so only other packages lose theirs.
COMPILE = """
import pathlib, py_compile
for source in sorted(pathlib.Path("/work").rglob("*.py")):
    name = pathlib.Path(*source.parts[3:])
    level = 0 if name.parts[0] == "bnb" else 2
    mode = py_compile.PycInvalidationMode.UNCHECKED_HASH
    py_compile.compile(source, f"{source}c", str(name), True, level, mode)
    source.unlink()
"""


def python_files() -> dict[str, bytes]:
    """Return the standard library, and a tar archive for each part that has Python packages."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        standard = tools.node_modules() / "pyodide" / STANDARD_LIBRARY
        _extract(standard, folder / "python", UNUSED_IN_PYTHON)
        with_wheels = [part for part in PARTS if part.wheels]
        for part in with_wheels:
            for name in part.wheels:
                _extract(wheel(name), folder / part.name, UNUSED_IN_WHEELS)
        _copy_our_package(folder / CORE.name / "bnb")
        tools.in_bare_pyodide(folder, COMPILE)
        _copy_pages(folder / CORE.name / "bnb/site")
        archives = {f"{part.name}.tar": _tar(folder / part.name) for part in with_wheels}
        return archives | {STANDARD_LIBRARY: _zip(folder / "python")}


def wheel(name: str) -> Path:
    return next((tools.downloads() / "wheels").glob(f"{name.replace('-', '_')}-*.whl"))


def _extract(archive: Path, folder: Path, unused: tuple[str, ...]) -> None:
    with zipfile.ZipFile(archive) as files:
        names = [name for name in files.namelist() if not _matches(name, unused)]
        files.extractall(folder, [name for name in names if "/licenses/" not in name])


def _matches(name: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatch(name, pattern) for pattern in patterns)


def _copy_our_package(target: Path) -> None:
    for name, path in _files_in(tools.HERE.parent):
        if not _matches(name, NOT_FOR_THE_BROWSER) and not name.startswith("__pycache__"):
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, target / name)


def _copy_pages(target: Path) -> None:
    """The pages stay source files, as Streamlit runs them by their paths."""
    pages = app_script().with_name("pages")
    shutil.copytree(pages, target / "pages", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(app_script(), target)


def _files_in(folder: Path) -> Iterator[tuple[str, Path]]:
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield path.relative_to(folder).as_posix(), path


def _tar(folder: Path) -> bytes:
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, path in _files_in(folder):
            entry = tarfile.TarInfo(name)
            entry.size = path.stat().st_size
            archive.addfile(entry, io.BytesIO(path.read_bytes()))
    return packed.getvalue()


def _zip(folder: Path) -> bytes:
    """The files are not compressed one by one, because the whole archive is compressed later."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, path in _files_in(folder):
            archive.writestr(zipfile.ZipInfo(name), path.read_bytes())
    return packed.getvalue()
