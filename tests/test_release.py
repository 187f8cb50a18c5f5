"""Release c73ef36 wrote the sample: for each command, its link, its saved run and its trace."""

import hashlib
import json
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

import bnb
from bnb.cli import main
from bnb.share.link import scene_of

RELEASE = json.loads((Path(__file__).parent / "samples/release-c73ef36.json").read_text())
CASES = RELEASE["cases"]
LINKED = [case for case in CASES if case["link"]]


def arguments(case):
    return case["arguments"]


def breaks_its_own_ties(case):
    """Not so where SciPy or HiGHS takes part: another version may give another tree."""
    settings = case["run"]["settings"]
    return settings.get("bound") not in ("assignment", "lp") and settings["start"] == "none"


@pytest.fixture
def printed(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("own.csv").write_text(RELEASE["own.csv"], encoding="utf-8")

    def run(line):
        main(line.split())
        return capsys.readouterr().out

    return run


def digest(trace):
    """Of the fields that the release had. Later ones may stand beside them."""
    lines = map(json.loads, trace.splitlines())
    known = [{name: line[name] for name in RELEASE["fields"][line["event"]]} for line in lines]
    return hashlib.sha256(json.dumps(known, sort_keys=True).encode()).hexdigest()[:16]


@pytest.mark.parametrize("case", CASES, ids=arguments)
def test_a_saved_run_has_the_same_events(printed, case):
    Path("run.json").write_text(json.dumps(case["run"]))
    assert digest(printed("trace run.json")) == case["trace"]
    assert len(bnb.load_run("run.json")) == case["steps"]


@pytest.mark.parametrize("case", list(filter(breaks_its_own_ties, LINKED)), ids=arguments)
def test_the_same_flags_give_the_same_events_and_files(printed, case):
    assert digest(printed(f"trace {case['arguments']}")) == case["trace"]
    assert printed(f"link {case['arguments']} --step {case['steps'] // 2}") == case["link"] + "\n"
    printed(f"export {case['arguments']} -o run.json")
    assert json.loads(Path("run.json").read_text()) | {"seconds": 0.5} == case["run"]


@pytest.mark.parametrize("case", LINKED, ids=arguments)
def test_a_link_opens_the_same_run_at_the_same_step(case, tmp_path):
    scene, step = scene_of(dict(parse_qsl(urlsplit(case["link"]).query)))
    (tmp_path / "run.json").write_text(json.dumps(case["run"]))
    assert (scene.instance, step) == (
        bnb.load_run(tmp_path / "run.json").instance,
        case["steps"] // 2,
    )
    assert scene.settings.chosen().items() >= case["run"]["settings"].items()


def test_the_listed_names_and_attributes():
    trace = bnb.record(bnb.example("first-search"))
    assert isinstance(trace, bnb.Trace)
    assert isinstance(trace.result, bnb.Result)
    branch, state = trace.events[5], trace.state(5)
    node = branch.node
    assert (branch.kind, branch.bound, branch.arc) == ("branch", 5, (2, 4))
    assert (node.id, node.parent.id, node.depth, node.Y, node.N) == (1, 0, 1, ((1, 4),), ())
    assert (state.step, state.event, state.node, state.relaxation.bound) == (5, branch, node, 5)
    assert (state.incumbent.tour, state.lower_bound, state.gap) == (None, 5, None)
    assert (state.counts["open"], state.fates[1]) == (3, "branched")
    assert [waiting.id for waiting in state.queue] == [2, 3, 4]
    assert "we branch on 2→4" in trace.sentence(5)
    assert trace._repr_html_().startswith("<iframe")
