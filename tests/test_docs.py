"""The examples in the manual work."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import bnb
from bnb.instances.reading import read
from bnb.methods.catalogue import METHODS
from bnb.runs.examples import EXAMPLES

DOCS = Path(__file__).parents[1] / "docs"
MATRICES, _, OTHERS = (DOCS / "formats.md").read_text("utf-8").partition("## Triangles")
REFERENCE = (DOCS / "reference.md").read_text("utf-8")


def blocks(text, language=r"\w+"):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.S | re.M)


@pytest.mark.parametrize("text", blocks(MATRICES), ids=ascii)
def test_each_matrix_is_the_same_three_cities(text):
    assert read(text).instance.matrix == bnb.Instance([[0, 4, 9], [3, 0, 6], [8, 2, 0]]).matrix


def test_the_other_formats():
    costs = [bnb.solve(read(text).instance).cost for text in blocks(OTHERS)]
    assert costs == [15, 18, 16, pytest.approx(4454, abs=5), 16]


def test_the_python_in_the_reference_runs():
    names = {}
    for code in blocks(REFERENCE, "python"):
        exec(code, names)
    assert bnb.solve(bnb.example("first-search"), bound=names["ways_in"]).cost == 7


def test_every_link_leads_to_a_file_and_its_heading():
    for page in (DOCS.parent / "README.md", *DOCS.glob("*.md")):
        for name, anchor in re.findall(r"\]\(([\w./]+)#?([\w-]*)\)", page.read_text("utf-8")):
            target = (page.parent / name).read_bytes().lower()
            assert not anchor or f"# {anchor.replace('-', ' ')}\n".encode() in target


def test_the_reference_lists_every_public_name_and_example():
    assert [name for name in (*bnb.__all__, *EXAMPLES) if f"`{name}" not in REFERENCE] == []


def test_adding_a_method_as_the_guide_says(tmp_path):
    source, line = blocks((DOCS / "adding-a-method.md").read_text("utf-8"))
    shutil.copytree(Path(bnb.__file__).parent, tmp_path / "bnb")
    (tmp_path / "bnb/methods/ways_in.py").write_text(source, "utf-8")
    catalogue = tmp_path / "bnb/methods/catalogue.py"
    catalogue.write_text(catalogue.read_text("utf-8").replace("\n)\n", f"\n{line})\n", 1), "utf-8")

    def run(*arguments):
        command = [sys.executable, "-m", "bnb", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")

    assert "ways-in" in run("methods")
    assert '"cost": 63' in run(
        "solve", "little", "--method", "ways-in", "--dominance", "on", "--json"
    )
    assert "No fault" in run("audit", "my-course")
    run("export", "my-course", "-o", "run.html")
    assert (tmp_path / "run.html").stat().st_size > 10_000


def test_the_manual_describes_every_method():
    assert [n for n in METHODS if f"`{n}`" not in (DOCS / "methods.md").read_text("utf-8")] == []
