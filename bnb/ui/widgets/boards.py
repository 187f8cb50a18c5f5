"""An experiment's table, charts and downloads on a page."""

import hashlib
import json
from collections.abc import Callable

import streamlit as st

from bnb.player.packing import Json
from bnb.ui.widgets import components
from bnb.ui.workers.many_runs import Findings


def board(key: str, content: Json, on_row: Callable[[int], None] = lambda row: None) -> None:
    identity = hashlib.sha256(json.dumps(content).encode()).hexdigest()
    components.mount("board", key, {"id": identity} | content, row=lambda sent: on_row(sent["row"]))


def downloads(findings: Findings, name: str) -> None:
    with st.container(horizontal=True):
        st.download_button("Download the table", findings.csv, f"{name}.csv", on_click="ignore")
        st.download_button("Download the charts", findings.png, f"{name}.png", on_click="ignore")
