"""The job that makes a file for the Share dialog."""

from bnb.exports.fonts import note_on_fonts
from bnb.exports.formats import contents
from bnb.search.limits import Limits
from bnb.share.scene import Scene
from bnb.ui.workers import one_run
from bnb.ui.workers.jobs import Report


def file_and_note(
    report: Report,
    scene: Scene,
    limits: Limits,
    format: str,
    step: int,
    what: str | None,
    short: bool,
    overlays: bool,
) -> tuple[bytes, str]:
    """The note on fonts is made here too, so that only a worker has to load Typst."""
    if overlays:
        trace = one_run.recorded(report, scene, limits)
        return contents(trace, format, None if what == "figure" else step, what, overlays=True), ""
    note = note_on_fonts(scene.instance, format)
    return one_run.export(report, scene, limits, format, step, what, short), note
