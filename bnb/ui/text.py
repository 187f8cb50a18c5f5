"""Text that may hold a user's words. Streamlit's own elements would read Markdown in it."""

import html
from typing import Literal

import streamlit as st


def say(text: object, tone: Literal["plain", "problem", "note", "good"] = "plain") -> None:
    role = {"plain": "", "problem": ' role="alert"'}.get(tone, ' role="status"')
    st.html(f'<p class="said {tone}"{role}>{html.escape(str(text))}</p>')
