"""Widgets that choose among options. The browser knows an option only by its text."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal

from bnb.browser.stand_ins.streamlit.session import (
    Callback,
    Persist,
    identity,
    session,
    session_state,
    watch,
)
from bnb.browser.stand_ins.streamlit.tree import Width
from bnb.player.packing import Json


def radio(
    label: str,
    options: Iterable[Any],
    index: int | None = 0,
    format_func: Callable[[Any], str] = str,
    key: str | None = None,
    *,
    on_change: Callback | None = None,
    horizontal: bool = False,
    captions: Sequence[str] = (),
    persist_state: Persist = None,
) -> Any:
    looks = {"label": label, "horizontal": horizontal, "captions": captions, "width": "content"}
    texts = {option: format_func(option) for option in options}
    return _one_of("radio", looks, texts, index, key, on_change, persist_state)


def selectbox(
    label: str,
    options: Iterable[Any],
    index: int | None = 0,
    format_func: Callable[[Any], str] = str,
    key: str | None = None,
    *,
    on_change: Callback | None = None,
    placeholder: str = "Choose an option",
    filter_mode: None = None,
    width: Width = "stretch",
    persist_state: Persist = None,
) -> Any:
    looks = {"label": label, "placeholder": placeholder, "width": width}
    texts = {option: format_func(option) for option in options}
    return _one_of("select", looks, texts, index, key, on_change, persist_state)


def segmented_control(
    label: str,
    options: Iterable[str],
    *,
    default: str,
    required: Literal[True],
    key: str | None = None,
    persist_state: Persist = None,
) -> Any:
    texts = {option: option for option in options}
    index, looks = list(texts).index(default), {"label": label, "width": "content"}
    return _one_of("segments", looks, texts, index, key, None, persist_state)


def pills(label: str, options: Iterable[Any], *, selection_mode: Literal["multi"]) -> list[Any]:
    by_text = {str(option): option for option in options}
    id = identity(None, "pills", label, by_text)
    watch(id, lambda sent: [by_text[text] for text in sent if text in by_text], None)
    chosen: list[Any] = session_state.setdefault(id, [])
    session.add("pills", id=id, label=label, options=[*by_text], value=[*map(str, chosen)])
    return chosen


def _one_of(
    kind: str,
    looks: Json,
    texts: dict[Any, str],
    index: int | None,
    key: str | None,
    on_change: Callback | None,
    persist: Persist,
) -> Any:
    options, shown = list(texts), list(texts.values())
    id = identity(key, kind, looks, shown, index)
    watch(id, lambda text: options[shown.index(text)], on_change, persist)
    if id not in session_state or session_state[id] not in (None, *options):
        session_state[id] = None if index is None else options[index]
    chosen = session_state[id]
    session.add(kind, id=id, key=key, options=shown, value=texts.get(chosen), **looks)
    return chosen
