"""How is a node split?"""

from functools import cached_property

from bnb.study.questions.question import Question, Skill, Verdict
from bnb.study.student_choices import Choices
from bnb.study.tasks.parts import picked
from bnb.study.tasks.sheet import Answer, Sheet
from bnb.study.tasks.splitting import BranchTask, branch_task


class WhichBranch(Question):
    skill = Skill.ARC

    @cached_property
    def task(self) -> BranchTask:
        return branch_task(self.place, self.help)

    @property
    def title(self) -> str:
        return self.task.question

    @property
    def rule(self) -> str:
        return self.task.rule

    def sheet(self, whole: bool = False) -> Sheet:
        return Sheet(self.task.panels(), buttons=self.task.buttons())

    def model(self) -> Answer:
        return self.task.model()

    def written(self, answer: Answer) -> str:
        groups = (group for group, value in answer.items() if isinstance(value, list))
        return self.label(answer) or ", ".join(
            self.trace.branching.written(arc) for group in groups for arc in picked(answer, group)
        )

    def mark(self, answer: Answer) -> Verdict:
        if slip := self.task.slip_in_working(answer) or self.task.slip_in_choice(answer):
            return Verdict.of(slip)
        return Verdict(True, choices=Choices(arcs={self.node.id: self.task.chosen(answer)}))
