"""What a user does, and what the screen must then show."""

from playwright.sync_api import expect

from bnb.costs import show
from tests import oracle


def press(page, name, exact=True):
    page.get_by_role("button", name=name, exact=exact).click()


def pick(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()


def fill(field, text):
    field.fill(text)
    field.press("Tab")


def at_step(page, step):
    expect(page.get_by_test_id("player")).to_have_attribute("data-step", str(step))


def plays(page, trace):
    expect(page.get_by_test_id("player")).to_have_attribute("data-steps", str(len(trace)))


def drawn_fates(page):
    pairs = page.locator("[data-node]").evaluate_all(
        "all => all.map(n => [+n.dataset.node, n.dataset.fate])"
    )
    return dict(pairs)


def drawn_arcs(page, role):
    keys = page.locator(f".arc[data-roles~={role}]").evaluate_all(
        "all => all.map(a => a.dataset.arc)"
    )
    return {tuple(map(int, key.split("-"))) for key in keys}


def agrees(page, trace, step, whole_tree=True):
    """Picture, sentence and counters are those of the engine at this step."""
    state = trace.state(step)
    at_step(page, state.step)
    assert page.get_by_test_id("sentence").text_content() == trace.sentence(step)
    fates = drawn_fates(page)
    assert fates == state.fates if whole_tree else fates.items() <= state.fates.items()
    node, R = state.node, state.relaxation
    lines = oracle.edges if trace.method.symmetric else set
    assert drawn_arcs(page, "Y") == lines(node.Y if node else ())
    assert drawn_arcs(page, "N") == lines(node.N if node else ())
    assert drawn_arcs(page, "R") == lines(R.arcs if R else ())
    figures = dict(
        page.locator("[data-figure]").evaluate_all(
            "all => all.map(f => [f.dataset.figure, f.textContent])"
        )
    )
    assert figures["upper"] == show(state.incumbent.cost)
    assert figures["lower"] == show(state.lower_bound).replace("−∞", "–")
    assert all(figures[fate] == f"{count:,}" for fate, count in state.counts.items())


def downloaded(page, name):
    with page.expect_download() as download:
        press(page, name)
    return download.value.path()
