"""The site's JavaScript and CSS, each joined with all that it imports."""

from pathlib import Path
from tempfile import TemporaryDirectory

from bnb.browser.building import tools
from bnb.browser.parts import PARTS

FOR_NODE_ONLY = ("--external:node:*", "--external:ws")
# A font is put into its style sheet, and only in its smallest format.
FONTS = ("--loader:.woff2=dataurl", "--loader:.woff=empty", "--loader:.ttf=empty")


def scripts() -> dict[str, bytes]:
    """Return each script and style sheet by its name, such as main.js, main.css and worker.js."""
    libraries = [f"libraries/{part.name}.js" for part in PARTS if part.has_library]
    modules = _joined("esm", "worker.js", *libraries)
    return modules | _joined("iife", "page/main.js", "offline.js")


def _joined(format: str, *entries: str) -> dict[str, bytes]:
    with TemporaryDirectory() as folder:
        options = (f"--format={format}", "--minify", "--entry-names=[name]", f"--outdir={folder}")
        paths = (str(tools.scripts() / entry) for entry in entries)
        tools.esbuild(*paths, *options, *FOR_NODE_ONLY, *FONTS)
        return {path.name: path.read_bytes() for path in Path(folder).iterdir()}
