"""The command line: `bnb --help` lists its commands."""

import io
import json
import os
import shlex
import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum

from bnb.commands import catalogues, proving
from bnb.commands.arguments import parser
from bnb.commands.inputs import given_settings, opened, scene_of, text_of
from bnb.commands.serve import serve
from bnb.commands.terminal import supervised
from bnb.costs import as_json, percent, show
from bnb.errors import InputError
from bnb.exports.files import write_whole
from bnb.exports.fonts import note_on_fonts
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.runs import engine
from bnb.runs.settings import NAMES
from bnb.search.events import Finished, Result, Status
from bnb.search.limits import Limits, Supervisor
from bnb.share.link import link
from bnb.share.saved_run import read_run, write_run
from bnb.share.scene import Scene
from bnb.trace.audit import audit_run, check_auditable
from bnb.trace.conclusion import margin
from bnb.trace.event_json import event_json, result_json
from bnb.trace.narration import narrate
from bnb.trace.recording import Recording

VERDICTS = {
    Status.OPTIMAL: "Optimal tour, proven",
    Status.INFEASIBLE: "No tour exists",
    Status.LIMIT: "Stopped before a proof",
    Status.UNPROVEN: "Unproven: this run’s bounds are not known to be valid",
}


class Exit(IntEnum):
    ANSWERED = 0
    FAULT = 1
    BAD_INPUT = 2
    LIMIT = 3


def main(argv: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # An old code page has no arrows, and few names. A file or a pipe can take UTF-8.
            stream.reconfigure(
                encoding=None if stream.isatty() else "utf-8", errors="backslashreplace"
            )
    try:
        arguments = parser().parse_args(argv)
        status = COMMANDS[arguments.command](arguments)
        sys.stdout.flush()
        return status
    except InputError as error:
        print(f"bnb: {error}", file=sys.stderr)
        return Exit.BAD_INPUT
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        _abandon_output()
        return Exit.ANSWERED
    except OSError as error:
        _abandon_output()
        print(f"bnb: Cannot write the output: {error.strerror}.", file=sys.stderr)
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        return Exit.LIMIT


def _abandon_output() -> None:
    """Or Python would try once more to write it, as it exits."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def run_app(arguments: Namespace) -> Exit:
    scene = scene_of(arguments) if arguments.file else None
    if scene:
        engine.check_fits(scene.settings.configured, scene.instance)
    if scene and scene.settings.is_custom and not scene.saved:
        # The student's code runs here, once. The app sees only the answers that it gave.
        scene = Scene.of_saved(read_run(write_run(_recorded(scene, arguments)).encode()))
    given = any(getattr(arguments, name) for name in NAMES)
    keep_settings = bool(given or (scene and (scene.saved or scene.example)))
    serve(scene, keep_settings, arguments.host, arguments.port, browser=not arguments.no_browser)
    return Exit.ANSWERED


def run_solve(arguments: Namespace) -> Exit:
    scene = scene_of(arguments)
    with supervised(_limits(arguments), live=True) as supervisor:
        if arguments.certificate:
            result, certificate = proving.solve_with_certificate(scene, supervisor)
        else:
            result, certificate = engine.result_of(scene.events(supervisor)), None
    if certificate:
        write_whole(arguments.certificate, certificate)
    elif arguments.certificate:
        print("Note: With no proof, there is no certificate.", file=sys.stderr)
    G = scene.settings.configured.written(scene.instance)
    print(json.dumps(result_json(result)) if arguments.json else _summary(G, result))
    return _exit_status(result)


def run_trace(arguments: Namespace) -> Exit:
    scene = scene_of(arguments)
    with supervised(_limits(arguments), live=False) as supervisor:
        for event in scene.events(supervisor):
            print(json.dumps(event_json(event)))
    assert isinstance(event, Finished)
    return _exit_status(event.result)


def run_export(arguments: Namespace) -> Exit:
    from bnb.exports.formats import check_format, format_of, write

    check_format(format_of(arguments.output), arguments.what)
    trace = _recorded(scene_of(arguments), arguments)
    write(trace, arguments.output, arguments.step, arguments.what)
    if note := note_on_fonts(trace.instance, format_of(arguments.output)):
        print(f"Note: {note}", file=sys.stderr)
    if trace.result.status is Status.LIMIT:
        print(f"Note: {narrate(trace, len(trace) - 1)}", file=sys.stderr)
    return _exit_status(trace.result)


def run_link(arguments: Namespace) -> Exit:
    scene, step = scene_of(arguments), arguments.step or 0
    engine.check_fits(scene.settings.configured, scene.instance)
    address = link(scene, step, arguments.base)
    if step:
        scene.record(Supervisor(replace(scene.budget, max_events=abs(step)))).check_step(step)
    print(address)
    return Exit.ANSWERED


def run_audit(arguments: Namespace) -> Exit:
    scene = scene_of(arguments)
    check_auditable(scene.instance)
    trace = _recorded(scene, arguments)
    audit = audit_run(trace)
    fault = audit.fault and vars(audit.fault) | {
        "bound": as_json(audit.fault.bound),
        "cost": as_json(audit.fault.cost),
    }
    answer = {"passed": audit.passed, "fault": fault, "report": audit.report}
    print(json.dumps(answer) if arguments.json else audit.report)
    return _exit_status(trace.result) if audit.passed else Exit.FAULT


def run_check(arguments: Namespace) -> Exit:
    from bnb.homework.checking import check_with_keywords
    from bnb.homework.working import reading_lines

    if arguments.file == arguments.work == "-":
        raise InputError("Only one of the matrix and the work can come from standard input.")
    G, work = opened(arguments).instance, text_of(arguments.work)
    check = check_with_keywords(G, work, arguments.strict, given_settings(arguments))
    if arguments.json:
        print(json.dumps(check.as_json()))
    else:
        print(*(reading_lines(check.fit) if check.fit else ()), sep="\n")
        print(f"\nVerdict: {check.verdict}\n{check.report}")
        if check.settings:
            print(f"Settings: {shlex.join(check.settings)}")
    return Exit.ANSWERED if check.passed else Exit.FAULT


def run_verify(arguments: Namespace) -> Exit:
    holds, line = proving.verdict(scene_of(arguments).instance, arguments.proof)
    print(line)
    return Exit.ANSWERED if holds else Exit.FAULT


def run_methods(arguments: Namespace) -> Exit:
    print(*catalogues.books(), sep="\n")
    return Exit.ANSWERED


def run_rules(arguments: Namespace) -> Exit:
    print(*catalogues.rules(), sep="\n")
    return Exit.ANSWERED


def _limits(arguments: Namespace) -> Limits:
    return Limits(getattr(arguments, "max_nodes", None), getattr(arguments, "time_limit", None))


def _recorded(scene: Scene, arguments: Namespace) -> Recording:
    """A run is kept in memory, so a new one has the pages' limits unless others are given."""
    limits = _limits(arguments)
    if limits == Limits() and not scene.saved:
        limits = scene.budget
    with supervised(limits, live=True) as supervisor:
        return scene.record(supervisor)


def _exit_status(result: Result) -> Exit:
    return Exit.LIMIT if result.status is Status.LIMIT else Exit.ANSWERED


def _summary(G: Instance, result: Result) -> str:
    facts = {"Result": VERDICTS[result.status]}
    if result.status is Status.UNPROVEN and result.lower_bound is not None:
        facts["Result"] = f"Not exact: no tour is cheaper by more than {margin(result)}"
    if result.tour and result.cost is not None:
        facts |= {"Tour": words.route(G, result.tour, whole=True), "Cost": show(result.cost)}
    elif result.status is not Status.INFEASIBLE:
        facts["Tour"] = "none found"
    if result.status is Status.LIMIT and result.lower_bound is not None:
        facts["Lower bound"] = show(result.lower_bound)
        facts["Gap"] = "unknown without a tour" if result.gap is None else percent(result.gap)
    facts |= {"Nodes": f"{result.nodes:,}", "Seconds": f"{result.seconds:.3f}"}
    return "\n".join(f"{name + ':':13}{value}" for name, value in facts.items())


COMMANDS = {
    "app": run_app,
    "solve": run_solve,
    "trace": run_trace,
    "export": run_export,
    "link": run_link,
    "audit": run_audit,
    "check": run_check,
    "verify": run_verify,
    "methods": run_methods,
    "rules": run_rules,
}
