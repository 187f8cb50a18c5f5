import streamlit as st

from bnb.ui.widgets.callbacks import with_values


def test_a_click_that_arrives_after_its_widget_has_gone_is_ignored(monkeypatch):
    heard, state = [], {"bound": "7", "R": [(1, 2)]}
    monkeypatch.setattr(st, "session_state", state)
    click = with_values(lambda *values: heard.append(values), "bound", "R")
    click()
    del state["R"]
    click()
    assert heard == [("7", [(1, 2)])]
