"""Keeps labels off each other and off the lines: a map of the sheet in small cells, each row the bits of a number."""

import math

_CELL = 1.5
_Box = tuple[int, int, int]
"""Its first row, the row after its last, and the mask of its columns."""


class Room:
    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._taken = [0] * (int(height / _CELL) + 2)
        self._taken_or_crossed = self._taken.copy()

    def take(self, x: float, y: float, length: float, depth: float, angle: float = 0.0) -> None:
        """A rectangle about this middle, turned by this angle."""
        _fill(_boxes(x, y, length, depth, angle), self._taken, self._taken_or_crossed)

    def pass_through(self, x: float, y: float, length: float, depth: float, angle: float) -> None:
        """For a line, which a label may cover if it must."""
        _fill(_boxes(x, y, length, depth, angle), self._taken_or_crossed)

    def claim(
        self, x: float, y: float, length: float, depth: float, angle: float = 0.0, over_lines: bool = False
    ) -> bool:
        """Takes it, if it is on the sheet and free."""
        cos, sin = abs(math.cos(angle)), abs(math.sin(angle))
        across, up = (length * cos + depth * sin) / 2, (length * sin + depth * cos) / 2
        if not (across <= x <= self._width - across and up <= y <= self._height - up):
            return False
        boxes, rows = _boxes(x, y, length, depth, angle), self._taken if over_lines else self._taken_or_crossed
        for first, last, mask in boxes:
            for row in rows[first:last]:
                if row & mask:
                    return False
        _fill(boxes, self._taken, self._taken_or_crossed)
        return True


def _fill(boxes: list[_Box], *maps: list[int]) -> None:
    for rows in maps:
        for first, last, mask in boxes:
            rows[first:last] = [row | mask for row in rows[first:last]]


def _boxes(x: float, y: float, length: float, depth: float, angle: float) -> list[_Box]:
    """A slanting rectangle is a chain of upright ones."""
    cos, sin = math.cos(angle), math.sin(angle)
    count = 1 + int(length * min(abs(cos), abs(sin)) / 2)
    piece = length / count
    across, up = (piece * abs(cos) + depth * abs(sin)) / 2, (piece * abs(sin) + depth * abs(cos)) / 2
    if count == 1:
        return [_box(x, y, across, up)]
    places = (piece * (number + 0.5) - length / 2 for number in range(count))
    return [_box(x + along * cos, y + along * sin, 0.8 * across, 0.8 * up) for along in places]


def _box(x: float, y: float, across: float, up: float) -> _Box:
    left, right = max(int((x - across) / _CELL), 0), max(int((x + across) / _CELL), 0)
    return max(int((y - up) / _CELL), 0), max(int((y + up) / _CELL) + 1, 0), (2 << right) - (1 << left)
