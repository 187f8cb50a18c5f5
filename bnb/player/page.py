"""The player as one HTML file that needs no server and no network."""

import html
import json
from string import Template

from bnb.player import assets
from bnb.player.film import film
from bnb.trace.trace import Trace


def page(trace: Trace, step: int = 0) -> str:
    data = {"film": film(trace), "step": step}
    return Template(assets.text("page.html")).substitute(
        title=html.escape(trace.instance.title or "Branch-and-Bound"),
        styles=assets.styles(),
        data=json.dumps(data).replace("<", "\\u003c"),
        script=assets.script("standalone"),
    )


def notebook_frame(trace: Trace) -> str:
    """A frame of its own keeps a player's keys and styles from the notebook and other players."""
    return (
        f'<iframe title="Branch-and-Bound player" srcdoc="{html.escape(page(trace))}" '
        'allow="fullscreen" style="width: 100%; height: 680px; border: 0"></iframe>'
    )
