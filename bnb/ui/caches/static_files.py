"""Streamlit's own scripts and fonts, served from memory.

A first visit asks for about a hundred of them. Reading them from disk takes several times as long
as making the page itself. That matters when a whole class opens the app at once.
"""

import re

from starlette.types import ASGIApp, Message, Receive, Scope, Send

CONDITIONAL_HEADERS = {b"range", b"if-none-match", b"if-modified-since"}
MOST_FILES = 1000


class CachedFiles:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.responses: dict[str, list[Message]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not _is_plain_request_for_a_file(scope):
            return await self.app(scope, receive, send)
        for message in self.responses.get(scope["path"]) or await self._fetch(scope, receive):
            await send(dict(message))
        return None

    async def _fetch(self, scope: Scope, receive: Receive) -> list[Message]:
        messages: list[Message] = []

        async def keep(message: Message) -> None:
            messages.append(message)

        await self.app(scope, receive, keep)
        whole = messages and messages[0]["status"] == 200 and not messages[-1].get("more_body")
        personal = whole and b"set-cookie" in dict(messages[0]["headers"])
        if whole and not personal and len(self.responses) < MOST_FILES:
            self.responses[scope["path"]] = messages
        return messages


def _is_plain_request_for_a_file(scope: Scope) -> bool:
    return (
        scope.get("method") == "GET"
        and re.fullmatch(r"(/[\w-]+)*/static/(js|css|media)/[\w-][\w.-]*\.\w+", scope["path"])
        is not None
        and CONDITIONAL_HEADERS.isdisjoint(name for name, _ in scope["headers"])
    )
