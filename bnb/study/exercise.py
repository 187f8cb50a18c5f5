"""Be the algorithm: the student makes each move of Alg. 3, and the engine marks it."""

from collections import Counter
from collections.abc import Iterator

from bnb.instances.instance import Instance
from bnb.runs.settings import Settings
from bnb.search.events import Bounded, Branch, Outcome, PrunedByInfeasibility, Select
from bnb.study.marking import Answer, Question, Skill, Verdict, mark
from bnb.study.student_choices import Choices, steered
from bnb.trace.recording import Recording


class Exercise:
    """Its whole state follows from the answers given, so those are all that is ever stored."""

    def __init__(self, G: Instance, bound: str) -> None:
        self.G, self.settings = G, Settings.of(bound=bound)
        self.answers: list[Answer] = []
        self.verdict: Verdict | None = None
        self._choices = Choices(order=[0])
        self._solved = 0
        self._missed: set[int] = set()
        self._run()

    @property
    def question(self) -> Question | None:
        return self._questions[self._solved] if self._solved < len(self._questions) else None

    @property
    def step(self) -> int:
        """The last step that the student may see."""
        return self.question.step - 1 if self.question else len(self.trace) - 1

    def answer(self, answer: Answer) -> Verdict:
        question = self.question
        assert question
        self.verdict = mark(self.trace, question, answer)
        self.answers.append(answer)
        if self.verdict.right:
            self._follow(question, answer)
            self._solved += 1
        else:
            self._missed.add(self._solved)
        return self.verdict

    def score(self) -> dict[Skill, tuple[int, int]]:
        """For each skill: the questions that were right at the first try, and all that were put."""
        done = self._questions[: self._solved]
        asked = Counter(question.skill for question in done)
        missed = Counter(q.skill for index, q in enumerate(done) if index in self._missed)
        return {
            skill: (asked[skill] - missed[skill], asked[skill]) for skill in Skill if asked[skill]
        }

    def _follow(self, question: Question, answer: Answer) -> None:
        """In a tie, the search goes on from the student's choice."""
        if question.skill is Skill.QUEUE:
            self._choices.order.append(answer["node"])
        elif question.skill is Skill.ARC:
            self._choices.arcs[question.node.id] = tuple(answer["arc"])
        elif self.settings.bound == "successor" and "R" in answer:
            arcs = {*question.node.Y, *map(tuple, answer["R"])}
            self._choices.relaxed[question.node.id] = tuple(sorted(arcs))
        else:
            return
        self._run()

    def _run(self) -> None:
        self.trace = Recording(self.G, self.settings, steered(self.G, self.settings, self._choices))
        self._questions = list(_questions(self.trace))


def _questions(trace: Recording) -> Iterator[Question]:
    for step, event in enumerate(trace.events):
        if isinstance(event, Select) and step:
            yield Question(Skill.QUEUE, step, event.node)
        elif isinstance(event, Bounded | PrunedByInfeasibility):
            yield Question(Skill.BOUND, step, event.node)
        elif isinstance(event, Outcome) and event.node:
            yield Question(Skill.FATE, step, event.node)
        if isinstance(event, Branch):
            yield Question(Skill.ARC, step, event.node)
