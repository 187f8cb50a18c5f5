"""The plain way, for comparison: a rerun and a new `st.graphviz_chart` at every step.

Its tree has no bounds, colours or edge labels, which flatters it.
"""

import streamlit as st

from benchmarks.timing import run_of
from bnb.search.limits import Supervisor

trace = st.cache_resource(lambda: run_of(501).record(Supervisor()))()
st.session_state.setdefault("step", len(trace) - 30)
st.session_state["step"] += st.button("Next", shortcut="Right")
step = st.session_state["step"]
made = [history.node for history in trace.histories if history.made <= step]
edges = "".join(f"{node.parent.id} -> {node.id};" for node in made if node.parent)
st.graphviz_chart(f'digraph {{ label="step {step}"; {edges} }}')
