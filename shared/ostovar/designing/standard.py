"""What a design must meet: no failure, and no check left unanswered that had an answer before."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

import numpy as np

from ostovar.arrays import Floats
from ostovar.rules.declaration import Kind
from ostovar.rules.evaluation import ROUNDING
from ostovar.rules.findings import UNANSWERED, Findings, Status
from ostovar.text import Text

Key: TypeAlias = tuple[str, str]
"""A rule's id and a subject."""
WITHOUT_RATIO = 1.1
"""What a fault that has no ratio counts as."""
_TROUBLED = UNANSWERED | {Status.FAIL}


class Standard:
    def __init__(self, before: Iterable[Findings]) -> None:
        self.conceded: dict[Key, float] = {}
        """Faults that sizes cannot mend, each with the ratio that it must not pass."""
        self.left_to_details: frozenset[str] = frozenset()
        self.troubled: set[Key] = set()
        """What did not pass before."""
        self._open: set[Key] = set()
        self._doubts: set[tuple[str, Text | None]] = set()
        self.admit(before)

    def admit(self, before: Iterable[Findings]) -> None:
        """More of the old design's results."""
        rows = [(block, row) for block in before for row in _troubled(block)]
        self.troubled |= {(block.rule.id, block.subjects[row]) for block, row in rows}
        unanswered = [(block, row) for block, row in rows if block.status[row] is not Status.FAIL]
        self._open |= {(block.rule.id, block.subjects[row]) for block, row in unanswered}
        self._doubts |= {(block.subjects[row], block.message[row]) for block, row in unanswered}

    def faults(self, blocks: Iterable[Findings]) -> dict[Key, float]:
        """Each with its ratio over what is allowed."""
        found: dict[Key, float] = {}
        for block in blocks:
            for row, ratio in self._faulty(block):
                key = block.rule.id, block.subjects[row]
                found[key] = max(found.get(key, 0), ratio)
        return found

    def ratios(self, block: Findings) -> Floats:
        """Of every row, over what is allowed. 0 where there is none and no fault."""
        allowed = [self.conceded.get((block.rule.id, name), 1.0) for name in block.subjects] if self.conceded else 1.0
        found: Floats = np.nan_to_num(block.ratio) / np.asarray(allowed)
        for row, ratio in self._faulty(block):
            found[row] = ratio
        return found

    def concede(self, faults: dict[Key, float], *, whatever_the_ratio: bool = False) -> None:
        """With a little room, so that much material is not spent on a ratio that fails anyway."""
        for key, over in faults.items():
            reached = over * self.conceded.get(key, 1.0)
            self.conceded[key] = np.inf if whatever_the_ratio else 1.01 + 1.25 * (reached - 1)

    def _faulty(self, block: Findings) -> Iterator[tuple[int, float]]:
        if block.rule.id in self.left_to_details:
            return
        for row in _troubled(block):
            name, ratio = block.subjects[row], float(block.ratio[row])
            key = block.rule.id, name
            # A doubt withdraws a failure but keeps its ratio.
            if not ratio > 1 + ROUNDING:
                was_open = key in self._open or (name, block.message[row]) in self._doubts
                if block.status[row] is not Status.FAIL and was_open:
                    continue
                ratio = WITHOUT_RATIO
            if ratio > (allowed := self.conceded.get(key, 1.0)):
                yield row, ratio / allowed


def _troubled(block: Findings) -> list[int]:
    if block.rule.kind is not Kind.CODE or _TROUBLED.isdisjoint(block.status):
        return []
    return [row for row, status in enumerate(block.status) if status in _TROUBLED]
