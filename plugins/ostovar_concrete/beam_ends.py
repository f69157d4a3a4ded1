"""What columns and joints need to know of the beams that frame into them."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ostovar.plugin import Flags, Floats, Ints


@dataclass(frozen=True, eq=False)
class BeamEnds:
    """The bars at beams' ends, given or designed. An array of three axes is (rows, ends, top and bottom).

    A member has one row, or one for each span where it is drawn over its supports.
    """

    member: Ints
    station: Floats
    """(rows, ends): along the member."""
    l_n: Floats
    area: Floats
    largest_bar: Floats
    spacing: Floats
    """Between the bars' centres, were they all in one layer."""
    f_y: Floats
    M_n: Floats
    """With that face in tension, at fy and no reduction factor."""
    M_pr: Floats
    """The same at 1.25·fy."""
    designed: Flags
    """(rows,): some of these bars are Ostovar's, not the drawings'."""

    def with_rows(self, rows: Ints, other: Self, theirs: Ints) -> Self:
        changed = {name: own.copy() for name, own in vars(self).items()}
        for name, own in changed.items():
            own[rows] = getattr(other, name)[theirs]
        return type(self)(**changed)


_ROWS, _FACES = np.zeros(0), np.zeros((0, 2, 2))
NO_BEAMS = BeamEnds(
    _ROWS.astype(np.intp), np.zeros((0, 2)), _ROWS, _FACES, _FACES, _FACES, _ROWS, _FACES, _FACES, _ROWS > 0
)
