"""`bnb solve --certificate` and `bnb verify`."""

from pathlib import Path

from bnb.commands.shell import as_typed
from bnb.costs import rounded_up, show
from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.proofs import checker
from bnb.proofs.certificate import CertificateBuilder, prove, restatement_in
from bnb.runs import engine
from bnb.runs.question import Question
from bnb.runs.restating import Restatement
from bnb.runs.setting_words import flag
from bnb.runs.settings import FASTEST, Settings
from bnb.search.events import Result, Status
from bnb.search.limits import Supervisor
from bnb.share.scene import Scene


def solve_with_certificate(scene: Scene, supervisor: Supervisor) -> tuple[Result, bytes | None]:
    """The result is that of the ordinary problem."""
    if scene.settings.but(from_="", numbering="1") == Settings.of(**FASTEST) and not scene.saved:
        builder = CertificateBuilder(scene.restated)
        result = engine.result_of(builder.watching(scene.events(supervisor)))
        return result, None if result.status is Status.LIMIT else builder.certificate(result)
    result = engine.result_of(scene.events(supervisor))
    if result.status is Status.LIMIT:
        return result, None
    supervisor.begin_again()
    return result, prove(scene.restated, result, supervisor)


def verdict(scene: Scene, path: str) -> tuple[bool, str]:
    """Whether the proof is exact and holds for the scene's question, and a line on it."""
    try:
        with Path(path).open("rb") as file:
            text = file.read(checker.MOST_BYTES + 1)
        restated = restatement_in(scene.instance, text)
        if restated.question != scene.question:
            return False, _about_another_question(scene, restated.question)
        proven = checker.verify(restated.instance.matrix, text)
    except OSError as error:
        raise InputError(f"Cannot read {quoted(path, 200)}: {error.strerror}.") from None
    except checker.Unreadable as error:
        raise InputError(f"{quoted(path, 200)} is not a proof: {error}.") from None
    except checker.Refuted as error:
        return False, f"Not proven: {error}."
    return _what_is_proven(restated, scene.written, proven)


def _about_another_question(scene: Scene, question: Question) -> str:
    fields = question.fields(scene.written).items()
    flags = [word for name, value in fields for word in _flag(name, value)]
    advice = f"give {as_typed(flags)}" if flags else "give no flag of a question"
    return (
        f"Not proven: this proof is about {question.in_words(scene.written)}. "
        f"To check that, {advice}."
    )


def _flag(name: str, value: str) -> list[str]:
    return [flag(name), value] if name in ("from", "to") else [flag(name)]


def _what_is_proven(restated: Restatement, G: Instance, proven: checker.Proven) -> tuple[bool, str]:
    question, noun = restated.question, restated.question.noun
    if proven.cost is None or not restated.order(tuple(proven.tour or ())):
        if proven.margin:
            return False, "Not proven: the proof has a margin, and its tour is no route."
        return True, f"Verified: no {noun} exists."
    cost = show(restated.real(proven.cost))
    if proven.margin:
        better = "longer" if question.longest else "cheaper"
        return False, (
            f"Proven only to a margin: no {noun} is {better} than this one, of cost {cost}, by "
            f"more than {rounded_up(proven.margin)}."
        )
    asked = "" if restated.is_ordinary else f" It is {question.in_words(G)}."
    return True, f"Verified: the {noun} of cost {cost} is optimal, exactly.{asked}"
