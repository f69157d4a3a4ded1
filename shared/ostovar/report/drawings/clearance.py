"""Keeps the texts of a drawing off each other, and off what they must not hide."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from ostovar.report.footprints import Point

Box: TypeAlias = tuple[float, float, float, float]
_CELL = 16.0


class Taken:
    """The rectangles that are in use, in mm of paper. They are filed by the squares of a grid that they touch."""

    def __init__(self) -> None:
        self._by_cell: dict[tuple[int, int], list[tuple[Box, Sequence[Point]]]] = defaultdict(list)

    def add(self, corners: Sequence[Point]) -> None:
        for cell in _cells(box := box_of(corners)):
            self._by_cell[cell].append((box, corners))

    def is_clear(self, corners: Sequence[Point]) -> bool:
        left, bottom, right, top = box = box_of(corners)
        return all(
            _apart(corners, other) or _apart(other, corners)
            for cell in _cells(box)
            for (x1, y1, x2, y2), other in self._by_cell.get(cell, ())
            if x1 < right and left < x2 and y1 < top and bottom < y2
        )


def box_of(points: Iterable[Sequence[float]]) -> Box:
    xs, ys, *_ = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def spread(wanted: Sequence[tuple[float, float]]) -> list[float]:
    """Centres for things in a row, each given by its centre and size, moved as little as keeps them apart."""
    blocks: list[tuple[float, int, float]] = []
    for centre, size in wanted:
        starts, count, length = centre - size / 2, 1, size
        while blocks and blocks[-1][0] / blocks[-1][1] + blocks[-1][2] > starts / count:
            before, others, reach = blocks.pop()
            starts, count, length = before + starts - count * reach, others + count, reach + length
        blocks.append((starts, count, length))
    centres: list[float] = []
    for starts, count, _ in blocks:
        at = starts / count
        for _, size in wanted[len(centres) : len(centres) + count]:
            centres.append(at + size / 2)
            at += size
    return centres


def _cells(box: Box) -> list[tuple[int, int]]:
    left, bottom, right, top = (int(side // _CELL) for side in box)
    return [(x, y) for x in range(left, right + 1) for y in range(bottom, top + 1)]


def _apart(own: Sequence[Point], other: Sequence[Point]) -> bool:
    """A side of the first rectangle separates the two."""
    for (x1, y1), (x2, y2) in ((own[0], own[1]), (own[1], own[2])):
        along = [(x - x1) * (x2 - x1) + (y - y1) * (y2 - y1) for x, y in other]
        if max(along) <= 0 or min(along) >= (x2 - x1) ** 2 + (y2 - y1) ** 2:
            return True
    return False
