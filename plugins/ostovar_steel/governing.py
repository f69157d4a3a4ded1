"""The stations that can govern a member's rules. Every other is sure to have a smaller ratio than one of them."""

from collections.abc import Iterator

import numpy as np

from ostovar.plugin import Flags, Floats, Ints, MemberForces

NOISE = 1.0
"""Less than 1 N or 1 N·m is rounding. It must not make a beam a strut."""
_CELLS = 100_000
"""A rule keeps every step for every cell, so members go through it in batches of about this many cells."""


def largest(forces: Floats) -> Floats:
    """By member, without sign."""
    return np.asarray(np.maximum(forces.max(axis=(1, 2)), -forces.min(axis=(1, 2))))


def needed_stations(forces: MemberForces, whole: Flags) -> Flags:
    """(members, stations). A member in one segment with no load across it is worst at an end, as most columns are."""
    needed = np.diff(forces.stations, axis=1, append=forces.stations[:, -1:]) > 0
    last = needed.shape[1] - needed[:, ::-1].argmax(axis=1)
    place = np.arange(needed.shape[1])
    straight = whole.copy()
    for force in (forces.V2, forces.V3, forces.T):
        own = force[straight]
        straight[straight] = largest(own - own[:, :1]) < NOISE
    ends = (place == 0) | (place == last[:, None])
    return np.asarray(np.where(straight[:, None], ends, place <= last[:, None]))


def batches(needed: Flags, combinations: int) -> Iterator[tuple[Ints, Ints]]:
    """Rows that need a like number of stations, and those stations. A row that needs fewer is given further ones."""
    counts, stations = needed.sum(axis=1), np.argsort(~needed, axis=1, kind="stable")
    for alike in _of_like(counts):
        count = counts[alike].max()
        size = max(1, _CELLS // (count * combinations))
        for batch in np.split(alike, range(size, len(alike), size)):
            yield batch, stations[batch, :count]


def in_bending(M3: Floats, rows: Ints, needed: Flags, changes: Flags, simple: Flags) -> Iterator[tuple[Ints, Ints]]:
    """As `batches`, of `rows`. A `simple` member has no other force, so that, from one of its `changes` of strength
    to the next, only its greatest sagging and hogging count. Their stations are given for each combination."""
    stretch = changes.cumsum(axis=1)
    counts = stretch[:, -1] + 1
    simple = simple & (4 * counts <= needed.sum(axis=1))
    others = np.flatnonzero(~simple)
    yield from ((others[batch], at) for batch, at in batches(needed[others], M3.shape[2]))
    for alike in _of_like(counts[simple]):
        batch = np.flatnonzero(simple)[alike]
        yield batch, np.hstack([_extremes(M3, rows[batch], stretch[batch], n) for n in range(counts[batch].max())])


def of_each(*forces: Floats) -> Ints:
    """(members, forces): where each is largest under any combination, in order along the member."""
    sizes = (np.abs(force).reshape(len(force), -1) for force in forces)
    return np.sort(np.column_stack([size.argmax(axis=1) // forces[0].shape[2] for size in sizes]))


def _extremes(M3: Floats, rows: Ints, stretch: Ints, number: int) -> Ints:
    """(rows, 2, combinations): the stations of the greatest and least moment in this stretch, or else in the last."""
    inside = stretch == np.minimum(number, stretch[:, -1:])
    first, counts = inside.argmax(axis=1)[:, None], inside.sum(axis=1)[:, None]
    moments = M3[rows[:, None], first + np.minimum(np.arange(counts.max()), counts - 1)].transpose(0, 2, 1).copy()
    return np.asarray(first[..., None] + np.stack((moments.argmax(axis=2), moments.argmin(axis=2)), axis=1))


def _of_like(counts: Ints) -> list[Ints]:
    """Places whose counts are within a factor of two: a further pass costs more than a few further stations."""
    classes = np.ceil(np.log2(counts / 1.25))
    return [np.flatnonzero(classes == own) for own in np.unique(classes)]
