"""The HTML page that starts the app."""

import hashlib
import json
from base64 import b64encode
from dataclasses import dataclass, replace
from html import escape
from importlib.resources import files
from string import Template

from bnb.browser.building.packing import Pack
from bnb.ui.shell.navigation import PAGES

# The browser itself then refuses each request to another site, and each script inside a text.
POLICY = (
    "default-src 'none'; script-src 'self' blob: 'wasm-unsafe-eval' 'sha256-{script}'; "
    "worker-src 'self' blob: data:; connect-src 'self' blob: data:; style-src 'unsafe-inline'; "
    "img-src blob: data:; font-src data:; base-uri 'none'; form-action 'none'"
)


@dataclass(frozen=True)
class Page:
    script: str
    styles: str
    pack: Pack

    def without(self, parts: set[str]) -> "Page":
        return replace(self, pack=self.pack.without(parts))

    def in_a_package(self, query: str) -> str:
        """A platform may change the address at which it opens a package, so the page holds it."""
        return self._html("package", "", "", start=query)

    def in_a_folder(self, page: str) -> str:
        return self._html("folder", page, "")

    def as_one_file(self) -> str:
        """The smallest files come first, so the example shows while the rest is being read."""
        holders = (
            f'<script type="text/plain" id="file {name}">{_base64(data)}</script>'
            for name, data in sorted(self.pack.files.items(), key=lambda file: len(file[1]))
        )
        return self._html("file", "", "\n".join(holders))

    def _html(self, form: str, page: str, embedded: str, start: str = "") -> str:
        icon = (files("bnb.ui.shell") / "icon.svg").read_bytes()
        template = (files(__package__) / "page.html").read_text(encoding="utf-8")
        return Template(template).substitute(
            form=form,
            page=page,
            start=escape(start),
            pages=" ".join(PAGES),
            policy=POLICY.format(script=_base64(hashlib.sha256(self.script.encode()).digest())),
            icon=f"data:image/svg+xml;base64,{_base64(icon)}",
            styles=self.styles,
            manifest=json.dumps(self.pack.manifest),
            script=self.script,
            files=embedded,
        )


def _base64(data: bytes) -> str:
    return b64encode(data).decode()
