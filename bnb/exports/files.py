"""Writing a file completely or not at all."""

import os
import secrets
import shutil
from pathlib import Path

from bnb.errors import InputError, quoted


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write a file. If that fails, an earlier file with the same name is left unchanged."""
    try:
        target = Path(path)
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # a device or a pipe, which cannot be replaced
        else:
            _replace(target.resolve(), data)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(f"Cannot write {quoted(os.fspath(path), 200)}: {cause}.") from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".bnb-{secrets.token_hex(6)}")
    try:
        draft.write_bytes(data)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
