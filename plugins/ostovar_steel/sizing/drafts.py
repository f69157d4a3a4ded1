"""A type of connection while it is being sized. Its sizes are read and set by their paths, in metres."""

import math
from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from ostovar.plugin import Connection

_PLATES = tuple(size / 1e3 for size in (6, 8, 10, 12, 15, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 60, 70, 80))
_HAIR = 1e-9


def up(size: float, step: float = 0.01) -> float:
    return math.ceil(size / step - 1e-6) * step


def down(size: float, step: float = 0.01) -> float:
    return max(math.floor(size / step + 1e-6), 1) * step


class Draft:
    def __init__(self, typed: Mapping[str, Any]) -> None:
        self.typed: dict[str, Any] = deepcopy(dict(typed))
        self.drawn = Connection.model_validate(typed)
        self.most: dict[str, float] = {}
        """What a rule was found to allow, by path."""
        self._set: dict[str, Any] = {}
        self._as_checked: dict[str, Any] = {}

    def checked(self) -> None:
        """What is asked from now on is reckoned from the present sizes."""
        self._as_checked = dict(self._set)

    def __getitem__(self, path: str) -> Any:
        """As it was last checked, so that two rules that ask for the same do not add up. 0 if it is not given."""
        return self._as_checked.get(path) or self._drawn(path)

    def now(self, path: str) -> Any:
        return self._set.get(path) or self._drawn(path)

    def put(self, path: str, value: Any, typed: Any = None) -> None:
        *parents, key = path.split(".")
        place = self.typed
        for parent in parents:
            place[parent] = dict(place.get(parent) or {})
            place = place[parent]
        self._set[path] = value
        place[key] = typed or (f"{value * 1e3:.6g} mm" if isinstance(value, float) else value)

    def at_least(self, path: str, size: float, step: float = 0.01) -> bool:
        """Whether that made it more than it was."""
        size = min(up(size, step), self.most.get(path, 4.0))
        if size > self.now(path) + _HAIR:
            self.put(path, size)
        return bool(size > self[path] + _HAIR)

    def at_most(self, path: str, size: float) -> None:
        self.most[path] = size
        if self.now(path) > size + _HAIR:
            self.put(path, size)

    def longer(self, path: str, factor: float) -> bool:
        return self.at_least(path, self[path] * min(factor, 2))

    def thicker(self, path: str, factor: float = 1.0, least: float = 0.0) -> bool:
        """To a plate that is sold."""
        wanted = max(self[path] * min(factor, 2), least, self[path] + 1e-4)
        return self.at_least(path, next((size for size in _PLATES if size >= wanted - _HAIR), _PLATES[-1]), 1e-3)

    def _drawn(self, path: str) -> Any:
        value: Any = self.drawn
        for name in path.split("."):
            value = value and getattr(value, name)
        return value or 0
