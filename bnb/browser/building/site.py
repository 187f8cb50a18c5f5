"""The whole build."""

from pathlib import Path
from tempfile import TemporaryDirectory

from bnb.browser.building import tools
from bnb.browser.building.packing import Pack
from bnb.browser.building.python_files import STANDARD_LIBRARY, python_files
from bnb.browser.parts import CORE, PARTS

BUNDLING = ("--format=esm", "--minify", "--external:node:*", "--external:ws")


def build(target: Path) -> None:
    pack, made = Pack(), python_files() | _libraries()
    for part in PARTS:
        files = {
            name: (tools.node_modules() / path).read_bytes() for name, path in part.files.items()
        }
        own = (f"{part.name}.tar", f"{part.name}.js")
        pack.add(part.name, files | {name: made[name] for name in own if name in made})
    pack.add(CORE.name, {STANDARD_LIBRARY: made[STANDARD_LIBRARY]})
    pack.write(target)


def _libraries() -> dict[str, bytes]:
    entries = [tools.scripts() / f"libraries/{part.name}.js" for part in PARTS if part.has_library]
    with TemporaryDirectory() as folder:
        tools.esbuild(*map(str, entries), *BUNDLING, f"--outdir={folder}")
        return {path.name: path.read_bytes() for path in Path(folder).iterdir()}
