"""Keeps labels off each other and off the lines: a map of the sheet in small cells, each row the bits of a number."""

import math
from collections.abc import Iterator

_CELL = 1.5
_Box = tuple[int, int, int]
"""Its first row, the row after its last, and the mask of its columns."""


class Room:
    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._rows = [0] * (int(height / _CELL) + 2)

    def take(self, x: float, y: float, length: float, depth: float, angle: float = 0.0) -> None:
        """A rectangle about this middle, turned by this angle."""
        rows = self._rows
        for first, last, mask in self._boxes(x, y, length, depth, angle):
            rows[first:last] = [row | mask for row in rows[first:last]]

    def claim(self, x: float, y: float, length: float, depth: float, angle: float = 0.0) -> bool:
        """Takes it, if it is on the sheet and free."""
        cos, sin = abs(math.cos(angle)), abs(math.sin(angle))
        across, up = (length * cos + depth * sin) / 2, (length * sin + depth * cos) / 2
        if not (across <= x <= self._width - across and up <= y <= self._height - up):
            return False
        for first, last, mask in self._boxes(x, y, length, depth, angle):
            for row in self._rows[first:last]:
                if row & mask:
                    return False
        self.take(x, y, length, depth, angle)
        return True

    def _boxes(self, x: float, y: float, length: float, depth: float, angle: float) -> Iterator[_Box]:
        """A slanting rectangle is a chain of upright ones."""
        cos, sin = math.cos(angle), math.sin(angle)
        count = 1 + int(length * min(abs(cos), abs(sin)) / 2)
        piece = length / count
        across, up = (piece * abs(cos) + depth * abs(sin)) / 2, (piece * abs(sin) + depth * abs(cos)) / 2
        if count > 1:
            across, up = 0.8 * across, 0.8 * up
        for number in range(count):
            along = piece * (number + 0.5) - length / 2
            u, v = x + along * cos, y + along * sin
            left, right = max(int((u - across) / _CELL), 0), max(int((u + across) / _CELL), 0)
            yield max(int((v - up) / _CELL), 0), max(int((v + up) / _CELL) + 1, 0), (2 << right) - (1 << left)
