"""The player that comes ahead of its page."""

import pytest
from playwright.sync_api import expect

import bnb
from bnb.instances.generators import generate
from bnb.runs.settings import Settings
from bnb.share.link import link
from bnb.share.scene import Scene
from tests.browser.actions import agrees, at_step, press
from tests.browser.harness import served

FIRST = bnb.record(bnb.example("first-search"))


def open_ahead(page, address):
    """Opens the app with Streamlit held back. Gives the way to let it start."""
    held = []
    page.route("**/static/js/index.*.js", lambda route: held.append(route))
    page.goto(address, wait_until="commit")
    expect(page.get_by_test_id("first-frame").get_by_test_id("player")).to_be_visible()

    def start():
        for route in held:
            route.continue_()
        expect(page.get_by_test_id("first-frame")).to_have_count(0)

    return start


@pytest.mark.parametrize("lack", ["", "delete DocumentFragment.prototype.moveBefore"])
def test_it_plays_before_the_page_is_there_and_is_taken_over_as_it_stands(page, app, lack):
    page.add_init_script(f"{lack};")
    start = open_ahead(page, f"{app}/?example=first-search&step=4")
    agrees(page, FIRST, 4)
    page.keyboard.press("ArrowRight")
    press(page, "Queue")
    place = page.get_by_test_id("player").bounding_box()
    start()
    agrees(page, FIRST, 5)
    expect(page.get_by_role("button", name="Queue")).to_have_attribute("aria-pressed", "true")
    assert page.get_by_test_id("player").bounding_box() == pytest.approx(place, abs=1)
    press(page, "Next")
    agrees(page, FIRST, 6)
    press(page, "Share")
    expect(page.get_by_role("dialog")).to_contain_text("step=6")


def test_a_run_from_a_worker_does_not_move_either(page, app):
    address = link(Scene(generate("plane", 24, 1), Settings.of(method="branch-and-cut")), 0, app)
    page.goto(address)
    at_step(page, 0)
    start = open_ahead(page, address)
    place = page.get_by_test_id("player").bounding_box()
    start()
    assert page.get_by_test_id("player").bounding_box() == pytest.approx(place, abs=1)


def test_a_button_that_needs_the_server_is_answered_once_it_is_there(page, app):
    start = open_ahead(page, f"{app}/?example=first-search&step=7")
    press(page, "Share")
    start()
    expect(page.get_by_role("dialog")).to_contain_text("step=7")


def test_a_presentation_goes_on(page, app):
    start = open_ahead(page, app)
    press(page, "Present")
    page.wait_for_function("document.fullscreenElement")
    start()
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    assert page.locator(".player.presenting").evaluate("player => player.matches(':fullscreen')")


def test_it_does_not_stay_over_another_page(page, app):
    start = open_ahead(page, app)
    page.evaluate("history.replaceState(null, '', '/instance')")
    start()
    expect(page.get_by_role("button", name="Watch the search")).to_be_visible()
    expect(page.get_by_test_id("player")).to_have_count(0)


@pytest.mark.parametrize(
    ("system", "chosen", "is_dark"),
    [("dark", None, True), ("dark", "Light", False), ("light", "Dark", True)],
)
def test_it_has_the_theme_that_the_page_will_have(new_page, app, system, chosen, is_dark):
    page = new_page(color_scheme=system)
    if chosen:
        page.add_init_script(f"localStorage['stActiveTheme-/-v2'] = '\"{chosen}\"'")
    start = open_ahead(page, app)
    expect(page.locator(".player.dark")).to_have_count(int(is_dark))
    start()
    expect(page.locator(".player.dark")).to_have_count(int(is_dark))


@pytest.mark.parametrize(
    "query", ["example=nowhere", "held=gone", "v=9", "example=little&method=held-karp"]
)
def test_what_needs_a_message_is_left_to_the_page(page, app, query):
    assert page.request.get(f"{app}/first-frame.json?{query}").json() is None
    assert page.request.get(f"{app}/first-frame.json?example=little").json()["data"]["step"] == 0


def test_an_address_stays_text(page, app):
    page.goto(f"{app}/?step=1&quot;&gt;'&x=%22%3E%3Cscript%3Ealert(1)%3C/script%3E")
    href = page.locator("#first-frame").evaluate("link => link.href")
    assert href.partition("?")[2] == page.url.partition("?")[2]


def test_only_our_own_page_on_an_allowed_host_gets_a_run(page, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit/config.toml").write_text('[server]\nallowedHosts = ["tsp.example"]')
    with served(cwd=tmp_path) as (at, _):
        ahead = f"{at}/first-frame.json"
        assert page.request.get(ahead).json() is None
        assert page.request.get(ahead, headers={"Host": "tsp.example"}).json()
        elsewhere = {"Host": "tsp.example", "Sec-Fetch-Site": "cross-site"}
        assert page.request.get(ahead, headers=elsewhere).json() is None


def test_a_small_window_still_opens_at_the_top_of_the_page(new_page, app):
    page = new_page(viewport={"width": 390, "height": 700})
    open_ahead(page, app)()
    page.keyboard.press("ArrowRight")
    at_step(page, 1)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollTop") == 0
