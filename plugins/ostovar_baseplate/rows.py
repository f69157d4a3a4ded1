"""Records whose fields are arrays with one row for each base."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from ostovar.plugin import Ints


@dataclass(frozen=True, eq=False)
class Rows:
    def __len__(self) -> int:
        return len(getattr(self, next(iter(self.__dataclass_fields__))))

    def take(self, rows: Ints) -> Self:
        return type(self)(*[getattr(self, name).take(rows, axis=0) for name in self.__dataclass_fields__])

    @classmethod
    def stacked(cls, parts: Sequence[Self]) -> Self:
        return cls(**{one.name: np.concatenate([getattr(part, one.name) for part in parts]) for one in fields(cls)})
