"""The visitor's own table, with the part that each cell was given."""

from html import escape

import streamlit as st

from bnb.instances.readers.choosing import Reading

SHOWN_COLUMNS, LONGEST_CELL = 16, 24


def show_table(reading: Reading) -> None:
    parts: dict[str, None] = {}
    rows = []
    for line, cells in (row for row in reading.written if any(row.cells)):
        marked = [
            (text, reading.part_of(line, j, text)) for j, text in enumerate(cells[:SHOWN_COLUMNS])
        ]
        parts |= dict.fromkeys(part for text, part in marked if text)
        more = "<td>…</td>" * (len(cells) > SHOWN_COLUMNS)
        rows.append(f"<tr>{''.join(_cell('td', text, part) for text, part in marked)}{more}</tr>")
    key = " ".join(_cell("span", part, part) for part in parts)
    st.html(
        f'<div class="as-read"><p>{key}</p><div tabindex="0" role="group" aria-label="Your table">'
        f"<table>{''.join(rows)}</table></div></div>"
    )


def _cell(tag: str, text: str, part: str) -> str:
    shown = text if len(text) <= LONGEST_CELL else text[: LONGEST_CELL - 1] + "…"
    return f'<{tag} data-part="{part}" title="{part}">{escape(shown)}</{tag}>'
