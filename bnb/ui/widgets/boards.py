"""An experiment's table, charts and downloads on a page."""

import hashlib
import json
from collections.abc import Callable

import streamlit as st

from bnb.player.packing import Json
from bnb.ui.widgets import components
from bnb.ui.workers.many_runs import Findings


def board(key: str, content: Json, on_row: Callable[[int], None] = lambda row: None) -> None:
    data = {"id": identity(content)} | content
    components.mount("board", key, data, row=lambda sent: on_row(sent["row"]))


def identity(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def downloads(findings: Findings, name: str) -> None:
    picture, format = findings.picture
    with st.container(horizontal=True):
        st.download_button("Download the table", findings.csv, f"{name}.csv", on_click="ignore")
        st.download_button("Download the charts", picture, f"{name}.{format}", on_click="ignore")
