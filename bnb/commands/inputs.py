"""From the arguments to a Scene. Only here is a file of Python code ever loaded."""

import runpy
import shlex
import sys
from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path

from bnb.commands.arguments import READING
from bnb.errors import InputError, quoted
from bnb.instances.readers.decoding import MAX_BYTES
from bnb.instances.reading import file_bytes, read, summary, title_of
from bnb.methods.custom import Function, own_traceback
from bnb.runs.examples import EXAMPLES
from bnb.runs.settings import CHOICES, FASTEST, Given, Settings, options
from bnb.share.saved_run import is_saved_run, read_run
from bnb.share.scene import Scene


def scene_of(arguments: Namespace) -> Scene:
    """An example or a saved run keeps its own settings, unless any are given."""
    flags = {name: getattr(arguments, name, None) for name in CHOICES}
    given = {name: _setting(name, value) for name, value in flags.items() if value is not None}
    scene = _opened(arguments)
    if given:
        return scene.with_settings(Settings.of(**_kept_method(scene.settings, given) | given))
    if arguments.command == "solve" and not scene.saved:
        return scene.with_settings(Settings.of(**FASTEST))
    return scene


def _kept_method(own: Settings, given: Mapping[str, Given]) -> dict[str, Given]:
    """`levitin --order depth` stays Levitin's, but `levitin --bound lp` cannot."""
    has_them = all(value in options(name, own.chosen()) for name, value in given.items())
    return {"method": own.method} if own.needs_method and has_them else {}


def _opened(arguments: Namespace) -> Scene:
    name = arguments.file
    if name in EXAMPLES and not Path(name).is_file():
        return Scene.of_example(name)
    data = sys.stdin.buffer.read(MAX_BYTES + 1) if name == "-" else file_bytes(name)
    if is_saved_run(data):
        return Scene.of_saved(read_run(data))
    hints = {option: getattr(arguments, option) for option in READING}
    reading = read(data, title="" if name == "-" else title_of(name), **hints)
    print(f"Read as {summary(reading)}.", file=sys.stderr)
    for doubt in reading.doubts:
        flags = " or ".join(f"--{doubt.option} {shlex.quote(value)}" for value in doubt.values)
        print(f"Note: {doubt.text}" + f" For that, add {flags}." * bool(flags), file=sys.stderr)
    return Scene(reading.instance)


def _setting(name: str, value: str) -> str | Function:
    if name not in ("bound", "branch") or ".py" not in value:
        return value
    path, _, function = value.rpartition(":")
    if not path.endswith(".py"):
        raise InputError(f"Name the function too, as in --{name} {value}:my_{name}.")
    file_bytes(path)  # for its message, if the file cannot be read
    sys.path.insert(0, str(Path(path).parent))
    try:
        defined = runpy.run_path(path, run_name="student")
    except Exception as error:
        raise InputError(f"{path} failed to load:\n{own_traceback(error)}") from None
    if not callable(found := defined.get(function)):
        raise InputError(f"{path} defines no function {quoted(function)}.")
    return found  # type: ignore[no-any-return]
