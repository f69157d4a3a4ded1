"""Statuses, the reasons why a rule gives no answer, and one rule's results as columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import ClassVar

import numpy as np

from ostovar.arrays import ArrayRecord, Floats
from ostovar.rules.declaration import Rule
from ostovar.text import Text


class Status(StrEnum):
    """From the mildest to the gravest."""

    NOT_APPLICABLE = "not_applicable"
    INFO = "info"
    PASS = "pass"
    MISSING_DATA = "missing_data"
    UNSUPPORTED = "unsupported"
    ERROR = "error"
    FAIL = "fail"


STATUSES = tuple(Status)
GRAVITY_OF = {status: rank for rank, status in enumerate(STATUSES)}
UNANSWERED = frozenset({Status.MISSING_DATA, Status.UNSUPPORTED, Status.ERROR})


class Reason(Exception):
    """Why a rule gives no answer. Raise it in a hook, or hand it to `run.skip` or `run.doubt`."""

    status: ClassVar[Status] = Status.ERROR
    field: str | None = None

    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message


class NotApplicable(Reason):
    status = Status.NOT_APPLICABLE


class Unsupported(Reason):
    """Ostovar cannot check this. The message names what."""

    status = Status.UNSUPPORTED


class MissingData(Reason):
    """The project must say more. `field` is its place in the project file; the message says how to give it."""

    status = Status.MISSING_DATA

    def __init__(self, field: str, message: Text) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True, eq=False)
class Findings(ArrayRecord):
    """One row per subject, for its governing cell. NaN and None stand for "none"."""

    rule: Rule
    subjects: Sequence[str]
    status: Sequence[Status]
    ratio: Floats
    combination: Sequence[str | None]
    station: Floats
    message: Sequence[Text | None]
    values: Mapping[str, Floats] = field(default_factory=dict)
    """Every input and named step, in SI."""
    missing_field: str | None = None
    basis: str | None = None

    @classmethod
    def stated(cls, rule: Rule, subjects: Sequence[str], status: Status, message: Text) -> "Findings":
        """The same status for all, with nothing computed."""
        count = len(subjects)
        blank = np.full(count, np.nan)
        return cls(rule, subjects, [status] * count, blank, [None] * count, blank, [message] * count)

    @classmethod
    def unanswered(cls, rule: Rule, subjects: Sequence[str], reason: Reason) -> "Findings":
        return replace(cls.stated(rule, subjects, reason.status, reason.message), missing_field=reason.field)

    def __len__(self) -> int:
        return len(self.subjects)

    def rows(self, rows: Sequence[int]) -> "Findings":
        at = np.array(rows, np.intp)
        return replace(
            self,
            subjects=[self.subjects[row] for row in rows],
            status=[self.status[row] for row in rows],
            ratio=self.ratio[at],
            combination=[self.combination[row] for row in rows],
            station=self.station[at],
            message=[self.message[row] for row in rows],
            values={name: column[at] for name, column in self.values.items()},
        )

    def severity(self) -> list[tuple[int, float]]:
        """A sort key for each row: the graver status, then the larger ratio."""
        ratios = np.nan_to_num(self.ratio, nan=-1.0).tolist()
        return [(GRAVITY_OF[status], ratio) for status, ratio in zip(self.status, ratios, strict=True)]


def one_per_subject(blocks: Sequence[Findings]) -> list[Findings]:
    """Where a rule was run more than once on a subject, keeps the gravest result."""
    by_rule: dict[str, list[Findings]] = {}
    for block in blocks:
        by_rule.setdefault(block.rule.id, []).append(block)
    kept = {id: iter(_gravest(own)) for id, own in by_rule.items()}
    return [own for block in blocks if len(own := next(kept[block.rule.id]))]


def _gravest(blocks: Sequence[Findings]) -> Sequence[Findings]:
    """Of one rule."""
    if len(set().union(*(block.subjects for block in blocks))) == sum(map(len, blocks)):
        return blocks
    worst: dict[str, tuple[tuple[int, float], int, int]] = {}
    for number, block in enumerate(blocks):
        for row, (subject, severity) in enumerate(zip(block.subjects, block.severity(), strict=True)):
            if subject not in worst or severity > worst[subject][0]:
                worst[subject] = severity, number, row
    kept: list[list[int]] = [[] for _ in blocks]
    for _, number, row in worst.values():
        kept[number].append(row)
    pairs = zip(blocks, kept, strict=True)
    return [block if len(rows) == len(block) else block.rows(sorted(rows)) for block, rows in pairs]
