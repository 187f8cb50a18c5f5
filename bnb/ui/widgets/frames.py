"""A working on a page, all at once."""

from collections.abc import Sequence

from bnb.player.workings import table_json
from bnb.search.working import Frame
from bnb.ui.widgets import components
from bnb.ui.widgets.boards import identity


def show_frames(key: str, frames: Sequence[Frame]) -> None:
    cards = [
        {
            "say": frame.text,
            "table": frame.table and table_json(frame.table),
            "sum": frame.sum and str(frame.sum),
        }
        for frame in frames
    ]
    if cards:
        components.mount("frames", key, {"id": identity(cards), "frames": cards})
