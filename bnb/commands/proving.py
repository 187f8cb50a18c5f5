"""`bnb solve --certificate` and `bnb verify`."""

from pathlib import Path

from bnb.costs import show
from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.proofs import checker
from bnb.proofs.certificate import CertificateBuilder, prove
from bnb.runs import engine
from bnb.runs.settings import FASTEST, Settings
from bnb.search.events import Result, Status
from bnb.search.limits import Supervisor
from bnb.share.scene import Scene


def solve_with_certificate(scene: Scene, supervisor: Supervisor) -> tuple[Result, bytes | None]:
    G = scene.instance
    if scene.settings == Settings.of(**FASTEST) and not scene.saved:
        builder = CertificateBuilder(G)
        result = engine.result_of(builder.watching(scene.events(supervisor)))
        return result, None if result.status is Status.LIMIT else builder.certificate(result)
    result = engine.result_of(scene.events(supervisor))
    if result.status is Status.LIMIT:
        return result, None
    supervisor.begin_again()
    return result, prove(G, result, supervisor)


def verdict(G: Instance, path: str) -> tuple[bool, str]:
    """Whether the proof is exact and holds, and a line on it."""
    try:
        with Path(path).open("rb") as file:
            proven = checker.verify(G.matrix, file.read(checker.MOST_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {quoted(path, 200)}: {error.strerror}.") from None
    except checker.Unreadable as error:
        raise InputError(f"{quoted(path, 200)} is not a proof: {error}.") from None
    except checker.Refuted as error:
        return False, f"Not proven: {error}."
    if proven.cost is None:
        return True, "Verified: no tour exists."
    if proven.margin:
        return False, (
            f"Proven only to a margin: no tour is cheaper than this one, of cost "
            f"{show(proven.cost)}, by more than {1.01 * float(proven.margin):.3g}."
        )
    return True, f"Verified: the tour of cost {show(proven.cost)} is optimal, exactly."
