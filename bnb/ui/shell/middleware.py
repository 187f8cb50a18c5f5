"""Under `bnb app`, each request has its host name checked before Streamlit sees it."""

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from bnb.ui.shell.host_names import REFUSAL, is_refused


class LocalNamesOnly:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or not is_refused(Headers(scope=scope).get("host")):
            await self.app(scope, receive, send)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})  # The caller gets the status 403.
        else:
            await PlainTextResponse(REFUSAL, status_code=403)(scope, receive, send)
