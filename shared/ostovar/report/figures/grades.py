"""What a figure shows of each member, wall and floor: whether it passed, and by how much."""

from collections.abc import Iterable
from typing import NamedTuple

from ostovar.report.geometry import DrawnArea
from ostovar.report.report import Report
from ostovar.report.working import short_ratio
from ostovar.rules.declaration import Kind
from ostovar.rules.findings import UNANSWERED, Status

BOUNDS = (0.5, 0.75, 0.9, 1.0)
"""Of the bands of ratio in which a member passes."""
UNCHECKED, FAILED = len(BOUNDS), len(BOUNDS) + 1


class Look(NamedTuple):
    colour: str
    width: float
    dashes: str = ""


LOOKS = (
    Look("#9ec5e2", 1.5), Look("#5b9bd0", 2.0), Look("#2166ac", 2.5), Look("#0b2545", 3.0),
    Look("#b87800", 2.0, "4 3"), Look("#d7301f", 3.5),
)  # fmt: skip
"""By band. Passes grow darker and heavier, so that they keep their order in grey."""


class Grade(NamedTuple):
    """The graver is the greater."""

    band: int
    ratio: float = -1.0

    @property
    def words(self) -> str:
        if self.band == UNCHECKED:
            return "?"
        return "" if self.ratio < 0 else short_ratio(self.ratio)


class Grades:
    """From the checks that decide the verdict. Any that fails or is unanswered sets the band.

    A pass shows its largest ratio of strength. Limits of detailing are often met exactly, and would hide that.
    """

    def __init__(self, report: Report) -> None:
        self._grave: dict[str, Grade] = {}
        self._strength: dict[str, float] = {}
        self._covered: set[str] = set()
        for block in (block for block in report.findings if block.rule.kind is Kind.CODE):
            covers = block.rule.covers
            for subject, status, ratio, combination in zip(
                block.subjects, block.status, block.ratio.tolist(), block.combination, strict=True
            ):
                if status is Status.PASS:
                    if covers:
                        self._covered.add(subject)
                    if (covers or combination) and ratio > self._strength.get(subject, -1.0):
                        self._strength[subject] = ratio
                elif status is Status.FAIL or status in UNANSWERED:
                    grade = Grade(FAILED, ratio if ratio > 0 else -1.0) if status is Status.FAIL else Grade(UNCHECKED)
                    self._grave[subject] = max(grade, self._grave.get(subject, grade))

    def of(self, subject: str) -> Grade:
        """What no rule answered for is unchecked."""
        if subject in self._grave or subject not in self._covered:
            return self._grave.get(subject, Grade(UNCHECKED))
        ratio = self._strength.get(subject, -1.0)
        return Grade(sum(ratio > bound for bound in BOUNDS[:-1]), ratio)

    def of_wall(self, wall: DrawnArea) -> tuple[Grade, str]:
        """And the pier or spandrel that gives it."""
        own: Iterable[str] = [wall.name] if self.knows(wall.name) or not wall.parts else []
        return max((self.of(subject), subject) for subject in (*own, *wall.parts))

    def of_floor(self, floor: DrawnArea) -> Grade | None:
        """Only a floor that fails, or that a rule could not answer for, is marked."""
        return self._grave.get(floor.name)

    def knows(self, subject: str) -> bool:
        return subject in self._grave or subject in self._covered
