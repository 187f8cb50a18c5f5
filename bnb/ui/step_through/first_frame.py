"""The player, sent ahead of the page that it belongs to.

Streamlit's scripts take a browser about a second to load and start. So the home page asks for its
run before anything else, and js/first_frame.js plays it until the page takes the player over.
Whatever needs a notice or a progress bar is left to the page.
"""

import asyncio
import html
import time
from functools import cache
from importlib.resources import files

from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route
from streamlit import config

from bnb.errors import InputError
from bnb.search.events import Status
from bnb.share.scene import Scene
from bnb.ui.shell import visitor
from bnb.ui.widgets import components
from bnb.ui.workers import one_run, scheduler
from bnb.ui.workers.one_run import FilmedRun

PATIENCE = 1.5  # seconds; by then the page is there, and waits for the same job
LARGEST = 2**20  # bytes of film; the page sends it again
ALWAYS_ASK = {"Cache-Control": "no-cache"}
AHEAD = """<head>
    <link id="first-frame" rel="preload" as="fetch" crossorigin href="./first-frame.json?{query}">
    <script type="module" async fetchpriority="high" src="./first-frame.js"></script>"""


def routes(home: str) -> list[Route]:
    return [
        Route(home, _home_page),
        Route(f"{home}first-frame.js", _script),
        Route(f"{home}first-frame.json", _data),
    ]


async def _home_page(request: Request) -> Response:
    ahead = AHEAD.format(query=html.escape(request.url.query))
    return HTMLResponse(_streamlit_page().replace("<head>", ahead, 1), headers=ALWAYS_ASK)


@cache
def _streamlit_page() -> str:
    return (files("streamlit") / "static/index.html").read_text(encoding="utf-8")


async def _script(request: Request) -> Response:
    script = components.script("player", "first_frame")
    return Response(script, media_type="text/javascript", headers=ALWAYS_ASK)


async def _data(request: Request) -> Response:
    try:
        data = await _opening(dict(request.query_params)) if _is_from_our_page(request) else None
    except InputError:
        data = None  # The page meets the same error, and says it.
    return JSONResponse(data, headers={"Cache-Control": "no-store"})


def _is_from_our_page(request: Request) -> bool:
    """Another site may neither start a search nor, by pointing its name here, read one."""
    hosts = config.get_option("server.allowedHosts")
    is_same_site = request.headers.get("sec-fetch-site", "same-origin") == "same-origin"
    return is_same_site and (not hosts or request.url.hostname in hosts)


async def _opening(address: visitor.Query) -> dict[str, object] | None:
    visit = await asyncio.to_thread(visitor.visit_at, address)
    scene = visit.scene
    if visit.problem or visit.note or not scene.settings.configured.fits(scene.instance):
        return None
    filmed = await _filmed(scene)
    if filmed is None or filmed.result.status is Status.LIMIT or visit.set_aside:
        return None
    return {"styles": components.styles(), "data": components.player_data(filmed.film, visit.step)}


async def _filmed(scene: Scene) -> FilmedRun | None:
    if brief := await asyncio.to_thread(scheduler.in_this_process, one_run.film_if_short, scene):
        return brief
    job = scheduler.in_worker(one_run.film_run, scene, scene.budget)
    deadline = time.monotonic() + PATIENCE
    while not job.wait(0) and time.monotonic() < deadline:
        await asyncio.sleep(0.03)
    return job.result() if job.wait(0) and len(job.answer) <= LARGEST else None
