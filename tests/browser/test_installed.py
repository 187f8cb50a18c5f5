"""The two other ways to start the app: from a wheel, and by `streamlit run`."""

import os
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.actions import at_step
from tests.browser.harness import served, served_by_streamlit

ROOT = Path(__file__).parents[2]


def test_a_wheel_serves_the_whole_app_outside_the_checkout(page, tmp_path):
    python, site = [sys.executable, "-m"], tmp_path / "site"
    subprocess.run([*python, "build", "--no-isolation", "-o", tmp_path, ROOT], check=True)
    (wheel,) = tmp_path.glob("bnb_tsp-*.whl")
    install = ["pip", "install", "-q", "--no-deps", "--no-index", "--target", site, wheel]
    subprocess.run([*python, *install], check=True)
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = "from bnb.ui import app_script; print(app_script())"
    assert str(site) in subprocess.check_output([sys.executable, "-c", where], text=True, **options)
    for_the_build = [path for path in (ROOT / "bnb/browser").rglob("*.*") if path.suffix != ".pyc"]
    assert not [path for path in for_the_build if not (site / path.relative_to(ROOT)).exists()]
    with served(site / "bin" / "bnb", "app", "--no-browser", **options) as (address, _):
        page.goto(f"{address}/learn?lesson=8")
        at_step(page, 0)
        expect(page.get_by_text("Deploy")).to_have_count(0)  # The settings file came along.
        page.get_by_role("link", name="Compare").click()
        page.get_by_text("All the numbers").click()
        expect(page.get_by_role("row", name="no bound")).to_contain_text("3,973")


def test_streamlit_run(page):
    with served_by_streamlit("app.py", cwd=ROOT) as (address, _):
        page.goto(f"{address}/practice?seed=1")
        expect(page.get_by_role("heading", name="What is the bound of node 0?")).to_be_visible()
