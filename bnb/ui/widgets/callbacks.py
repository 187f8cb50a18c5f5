"""Callbacks that are given their widgets' values."""

from collections.abc import Callable

import streamlit as st


def with_values(listener: Callable[..., object], *keys: str) -> Callable[[], None]:
    """The second half of a double click can arrive once its widget has gone. It is ignored."""

    def callback() -> None:
        if all(key in st.session_state for key in keys):
            listener(*(st.session_state[key] for key in keys))

    return callback
