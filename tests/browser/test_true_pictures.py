"""What the working draws on G is what its sentence says."""

from playwright.sync_api import expect

import bnb
from tests import stars

# For each shaded set, the cities whose circles it touches.
TOUCHED = """shades => shades.map(shade => [...shade.closest("svg").querySelectorAll(".city")]
  .filter(city => {
    const { cx, cy, rx } = city.querySelector("ellipse");
    const rim = [0, 1, 2, 3, 4, 5].map(turn => new DOMPoint(
      cx.baseVal.value + rx.baseVal.value * Math.cos(turn),
      cy.baseVal.value + rx.baseVal.value * Math.sin(turn)));
    const paths = shade.matches("path") ? [shade] : [...shade.querySelectorAll("path")];
    return paths.some(path => rim.some(point => path.isPointInStroke(point)));
  })
  .map(city => Number(city.getAttribute("class").match(/city-(\\d+)/)[1])).sort((a, b) => a - b))"""


def go_to_frame(page, frame):
    if frame:
        page.keyboard.press("ArrowRight")
    else:
        page.get_by_test_id("step-into").click()
    expect(page.get_by_test_id("player")).to_have_attribute("data-frame", str(frame))


def test_a_shade_covers_only_its_own_cities_and_each_tooth_has_its_colour(page, offline):
    trace = bnb.record(bnb.example("atlas"), method="branch-and-cut", max_nodes=1)
    offline(trace, step=2)
    shades, labels = page.locator(".shade"), page.locator(".set-label")
    frames = trace.working(2)
    first_comb = next(index for index, frame in enumerate(frames) if frame["handles"] == 1)
    for index, frame in enumerate(frames[: first_comb + 1]):
        go_to_frame(page, index)
        assert sorted(shades.evaluate_all(TOUCHED)) == sorted(frame["sets"])
        if len(frame["sets"]) == 1:
            expect(labels).to_have_text([trace.instance.name(u) for u in frame["sets"][0]])
    expect(labels).to_have_text(frame["table"]["rows"])
    colours = shades.evaluate_all("shades => shades.map(shade => getComputedStyle(shade).stroke)")
    assert len(set(colours)) == min(6, len(frame["sets"])) > 3


def test_a_large_star_has_a_shade_and_a_label_for_each_set_and_fits_its_pane(page, offline):
    trace = stars.large_star()
    offline(trace, step=stars.ROOT_BOUND)
    go_to_frame(page, 0)
    frame = trace.working(stars.ROOT_BOUND)[0]
    handles, teeth = frame["sets"][:4], frame["sets"][4:]
    assert page.locator(".shade").evaluate_all(TOUCHED) == handles[::-1] + teeth
    expect(page.locator(".set-label")).to_have_text(frame["table"]["rows"])
    expect(page.locator(".frame .sum")).to_have_text(frame["sum"]["text"])
    fits = """parts => parts.every(part => part.scrollHeight <= part.clientHeight
      && part.scrollWidth <= part.clientWidth
      && parseFloat(getComputedStyle(part).fontSize) >= 14)"""
    assert page.locator(".frame > div").evaluate_all(fits)


def test_the_ascent_draws_the_costs_that_it_adds_and_charts_its_bound(page, offline):
    offline(bnb.record(bnb.example("wolsey"), method="held-karp"), step=2)
    costs = page.locator('.cost[data-role="R"] text')
    for frame in range(3):
        go_to_frame(page, frame)
    assert sum(map(float, costs.all_text_contents())) == 147.5
    expect(page.get_by_test_id("rise")).to_contain_text("130 → 143 → 147.5")
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("player")).to_have_attribute("data-frame", "-1")
    assert sum(map(float, costs.all_text_contents())) == 136
