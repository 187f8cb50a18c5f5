"""The part of Streamlit that our pages use. A run of a page becomes a tree of plain data.

The scripts in js/page/ show that tree, and send back what the visitor does. `runner.py` then runs
the page again, as Streamlit's server would.
"""

from bnb.browser.stand_ins.streamlit import components, config
from bnb.browser.stand_ins.streamlit.buttons import (
    button,
    download_button,
    form_submit_button,
)
from bnb.browser.stand_ins.streamlit.choices import pills, radio, segmented_control, selectbox
from bnb.browser.stand_ins.streamlit.config import get_option
from bnb.browser.stand_ins.streamlit.fields import (
    checkbox,
    file_uploader,
    number_input,
    text_area,
    text_input,
    toggle,
)
from bnb.browser.stand_ins.streamlit.fragments import dialog, fragment
from bnb.browser.stand_ins.streamlit.layouts import (
    columns,
    container,
    empty,
    expander,
    form,
    popover,
    spinner,
    tabs,
)
from bnb.browser.stand_ins.streamlit.pages import (
    Page,
    navigation,
    page_link,
    rerun,
    set_page_config,
    stop,
    switch_page,
)
from bnb.browser.stand_ins.streamlit.session import context, query_params, session_state
from bnb.browser.stand_ins.streamlit.texts import (
    caption,
    code,
    header,
    html,
    markdown,
    progress,
    title,
    toast,
    write,
)

__all__ = [
    "Page",
    "button",
    "caption",
    "checkbox",
    "code",
    "columns",
    "components",
    "config",
    "container",
    "context",
    "dialog",
    "download_button",
    "empty",
    "expander",
    "file_uploader",
    "form",
    "form_submit_button",
    "fragment",
    "get_option",
    "header",
    "html",
    "markdown",
    "navigation",
    "number_input",
    "page_link",
    "pills",
    "popover",
    "progress",
    "query_params",
    "radio",
    "rerun",
    "segmented_control",
    "selectbox",
    "session_state",
    "set_page_config",
    "spinner",
    "stop",
    "switch_page",
    "tabs",
    "text_area",
    "text_input",
    "title",
    "toast",
    "toggle",
    "write",
]
