"""The lessons in which a bound rises round by round."""

import re

from playwright.sync_api import expect

from tests.browser.actions import fill, press


def charts_rounds(figure, count):
    """The chart's dots are one path, with a closed outline for each round."""
    dots = figure.locator(".cards path[d$=z]")
    expect(dots).to_have_attribute("d", re.compile(f"^([^z]+z){{{count}}}$"))


def test_a_student_moves_the_prices(page, app):
    page.goto(f"{app}/learn?lesson=ascent")
    figure = page.locator(".st-key-prices")
    edge = figure.locator("[data-arc='4-5']")
    expect(figure).to_contain_text("So z = 130 + 2 × 0 = 130.")
    expect(edge).not_to_have_attribute("data-role", "R")
    fill(figure.get_by_label("Price of city 3"), "-7")
    expect(figure).to_contain_text("+ 2 × (−7) = 141.")
    expect(edge).to_have_attribute("data-role", "R")
    expect(figure.locator(".cost-1-3 text")).to_have_text("33")
    expect(figure.locator(".cost-3-5 text")).to_have_text("33")  # It has left the 1-tree.
    press(figure, "Begin again")
    for z in 130, 143:
        expect(figure).to_contain_text(f"The highest z so far is {z},")
        press(figure, "Take the ascent’s next step")
    expect(figure.get_by_label("Price of city 3")).to_have_value("-8.5")
    expect(figure.locator(".cost-1-5 text")).to_have_text("34.5")  # It was never in the 1-tree.
    charts_rounds(figure, 3)
    expect(figure.get_by_role("button", name="next step")).to_be_disabled()


def test_a_student_adds_the_cuts(page, app):
    page.goto(f"{app}/learn?lesson=cuts")
    figure = page.locator(".st-key-cutting")
    for bound in 25, 29:
        expect(figure).to_contain_text(f"= {bound}.")
        press(figure, "Add the cut and solve again")
    expect(figure).to_contain_text("This solution is a tour.")
    charts_rounds(figure, 3)
    expect(page.get_by_role("button", name="Check the cut")).to_be_visible()
    expect(page.locator(".katex-error, .said.problem")).to_have_count(0)
