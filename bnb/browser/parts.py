"""The parts of the static site. The first loads at once, and each other one when it is needed."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Part:
    name: str
    modules: tuple[str, ...] = ()  # The imports that need this part, stand-ins included.
    wheels: tuple[str, ...] = ()  # Its packages from requirements.txt.
    has_library: bool = False  # Whether js/libraries/ has a script with this part's name.
    files: Mapping[str, str] = field(default_factory=dict)  # By name, each path in node_modules.
    instead: str = ""  # A part with this sentence is left out of the one file.


CORE = Part(
    "core",
    wheels=("cachetools", "graphviz", "numpy"),
    has_library=True,
    files={"pyodide.asm.wasm": "pyodide/pyodide.asm.wasm"},
)
PARTS = (CORE,)
