"""Instance: type, paste, upload, draw or generate the problem to solve."""

import streamlit as st

from bnb.instances.reading import describe
from bnb.instances.writing import to_csv, to_tsplib
from bnb.runs.setting_words import summary
from bnb.ui.instance import canvas, editor, generator, importer
from bnb.ui.shell import navigation, visitor
from bnb.ui.widgets.instance_figures import preview
from bnb.ui.widgets.question_panel import question_panel, say_the_question
from bnb.ui.widgets.safe_text import say
from bnb.ui.widgets.share_dialog import file_name

SOURCES = {
    "Edit": editor.show,
    "Paste or upload": importer.show,
    "Draw": canvas.show,
    "Generate": generator.show,
}

navigation.enter()
top = st.container()
left, right = st.columns([11, 9], gap="medium")
with left:
    st.title("Your instance", anchor=False)
    source = st.segmented_control(
        "How to give it",
        SOURCES,
        default="Edit",
        required=True,
        key="source",
        persist_state="session",
        label_visibility="collapsed",
    )
    SOURCES[source]()
with top:
    visitor.keep_address(False)  # Each edit would be a page of the browser's history.

scene = visitor.scene()
G, name = scene.instance, file_name(scene.instance.title)
with right:
    with st.container(horizontal=True):
        if st.button("Watch the search", type="primary"):
            navigation.watch(scene)
        st.download_button("Download CSV", lambda: to_csv(G).encode("utf-8-sig"), f"{name}.csv")
        suffix = "tsp" if G.is_symmetric else "atsp"
        st.download_button("Download TSPLIB", lambda: to_tsplib(G), f"{name}.{suffix}")
        question_panel()
    settings = summary(scene.settings)
    say(f"{G.title or 'Your instance'}: {describe(G)}.\nMethod: {settings}")
    say_the_question(scene)
    if note := visitor.why_set_aside():
        say(note, "note")
    preview(scene)
