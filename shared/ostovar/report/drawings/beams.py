"""Concrete beams: an elevation of each continuous beam with its bars drawn out above and below it, and sections."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial

import numpy as np

from ostovar.report.drawings.beam_lines import Piece, Span, beam_lines, end_of, pieces_of, stretches
from ostovar.report.drawings.cages import dot, evenly, hoop, inner_legs, row_of_bars
from ostovar.report.drawings.clearance import spread
from ostovar.report.drawings.desk import GIVEN, basis_of, some
from ostovar.report.drawings.grid import NEAR, axis_of, bubble
from ostovar.report.drawings.layout import ROOM, Part, Subject, fitted, roomiest, scale_for
from ostovar.report.drawings.lettering import CENTRE, LEFT, NORMAL, RIGHT, Words
from ostovar.report.drawings.marks import Marked
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.records import Row, bars_in, spaced_bars_in
from ostovar.report.stored_words import Says
from ostovar.text import Text, joined, say

_SCALE, _FIRST_HOOP = 100, 0.05
_FEW, _SHORT = 8, 8.0
"""So few beams are drawn larger; those shorter than this come last, to fill the gaps."""
_OF_A_SECTION = "b", "h", "cover", "top", "bottom", "side_bars"


def beam_bars(desk: Marked) -> Iterator[Subject]:
    alike: dict[Hashable, list[list[Span]]] = defaultdict(list)
    for line in beam_lines(desk):
        spans = ((one.row["type"], one.row["result"], round(one.face, 2), round(one.end, 2)) for one in line)
        alike[tuple(spans)].append(line)
    if not alike:
        return
    sections: dict[Hashable, tuple[str, Row]] = {}
    for row in desk.rows("concrete.beam-bars"):
        sections.setdefault(_section_of(row), (f"BS{len(sections) + 1}", row))
    given = {Says.GIVEN.of(row["source"]) for row in desk.rows("concrete.beam-bar-list")}
    marks, basis = {key: mark for key, (mark, _) in sections.items()}, basis_of(say("Bars of beams"), given)
    lines = sorted(alike.values(), key=lambda own: (own[0][-1].end < _SHORT, round(own[0][0].row["left_z"], 1)))
    scale = (
        _SCALE
        if len(lines) > _FEW
        else min(scale_for(max(own[0][-1].end for own in lines), 0, (ROOM[0] - 20, 1), 50), _SCALE)
    )
    parts = [
        fitted(partial(_elevation, desk, own, part, marks, len(given) > 1), scale)
        for own in lines
        for part in stretches(own[0])
    ]
    yield Subject("beam-bars", say("Bars of beams"), basis, parts)

    largest, notes = max(max(row["b"], row["h"]) for _, row in sections.values()), list(_notes(desk))
    drawn = roomiest(
        lambda scale: [*(_section(desk, mark, row, scale) for mark, row in sections.values()), *notes],
        scale_for(largest, largest, (36, 36), 20),
        10,
    )
    yield Subject("beam-sections", say("Sections of beams"), basis, drawn)


def _notes(desk: Marked) -> Iterator[Part]:
    notes = (
        say(
            "In the elevations, each bar is drawn out above or below its beam. L is its cut length, with its hooks. "
            "The figure at an extra bar's end is its distance from the face of the support. Under each span stand its "
            "section, and the number of stirrups in its end zones and between them."
        ),
        say("Sections show the bars that run through."),
        say("The first stirrup is 50 mm from a support's face. Stirrups are closed, with 135° hooks."),
        say("Where a span is beyond a limit, its designed bars are not to be built."),
    )
    yield desk.notes(notes, 130, say("How to read these sheets"))
    if desk.rows("concrete.bar-lengths"):
        keys = "f_c", "f_y", "d_b", "l_d", "l_dt", "l_s", "l_st", "l_dh", "l_tail", "l_tie"
        yield from desk.schedule(desk.report.schedule("concrete.bar-lengths"), keys)


def _section_of(row: Row) -> Hashable:
    stirrups = spaced_bars_in(row["stirrups_ends"])
    return *map(row.get, _OF_A_SECTION), stirrups.diameter, stirrups.legs


def _elevation(
    desk: Marked, lines: Sequence[Sequence[Span]], part: slice, marks: dict[Hashable, str], mixed: bool, scale: float
) -> View:
    """Each bar is drawn once: with the part of the beam that its middle lies in."""
    view, whole, line, parts = desk.view(scale), lines[0], lines[0][part], stretches(lines[0])
    start, end = line[0].start if part.start else -math.inf, line[-1].end if part.stop < len(whole) else math.inf
    above, below = (
        [one for one in pieces_of(whole, face) if start <= (one.start + one.end) / 2 < end]
        for face in ("top", "bottom")
    )
    mm, depth = view.mm, max(span.row["h"] for span in line)
    _concrete(view, line)
    top = _lanes(view, whole, above, 2 * mm, 1, mixed)
    bottom = _lanes(view, whole, below, -depth - 2 * mm, -1, mixed)
    blocks = [_stirrups(view, span, marks[_section_of(span.row)]) for span in line]
    wanted = [(sum(span.faces) / 2, max(map(view.width, own)) + 2 * mm) for span, own in zip(line, blocks, strict=True)]
    for x, own, span in zip(spread(wanted), blocks, line, strict=True):
        for down, words in enumerate(own):
            view.text(
                (x, bottom - (2.2 + 3.5 * down) * mm),
                words,
                layer=Layer.WARNING if span.row["result"] and not down else Layer.TEXT,
            )
    centres = [line[0].start, *(span.end for span in line)]
    names = {tuple(_crossed(desk, own[part])) for own in lines}
    for x, name in zip(centres, names.pop() if len(names) == 1 else [""] * len(centres), strict=True):
        if name:
            bubble(view, (x, top + 2.2 * mm), (0, 1), name)
        view.line(Layer.GRID, (x, -depth - 2 * mm), (x, 2 * mm))
    view.chain([(x, top - 0.5 * mm) for x in centres], 1.6)
    title = _title(desk, lines)
    if len(parts) > 1:
        title = say("{title} ({page} of {count})", title=title, page=parts.index(part) + 1, count=len(parts))
    return desk.titled(view, title, size=NORMAL)


def _ends(line: Sequence[Span]) -> list[tuple[float, float, float]]:
    return [end_of(line[0].row, "left"), *(end_of(span.row, "right") for span in line)]


def _crossed(desk: Marked, line: Sequence[Span]) -> Iterator[str]:
    """The name of the grid line that crosses the beam at each support."""
    points = np.array(_ends(line))
    gaps = [(abs(one.across(points)), one.name) for one in desk.grid if one.name]
    for at in range(len(points)):
        yield min(((gap[at], name) for gap, name in gaps if gap[at] < NEAR < gap.max()), default=(0, ""))[1]


def _title(desk: Marked, lines: Sequence[Sequence[Span]]) -> Text:
    places: dict[str, dict[Words, None]] = defaultdict(dict)
    for line in lines:
        member = desk.member.get(line[0].row["members"])
        storey = desk.geometry.storeys[desk.geometry.members.storey[member]].name if member is not None else ""
        axis, labels = (
            axis_of(desk.grid, np.array(_ends(line))),
            [span.row["members"].removeprefix(f"{storey}/") for span in line],
        )
        whole = axis and len(line) > 1 and sum(map(bool, _crossed(desk, line))) > 1
        places[storey][
            say("line {name}", name=axis.name) if axis and whole else " … ".join(dict.fromkeys((labels[0], labels[-1])))
        ] = None
    storeys: dict[tuple[Words, ...], list[str]] = defaultdict(list)
    for storey, own in places.items():
        storeys[tuple(own)].append(storey)
    return joined((joined((some(names, 12), joined(own)), ": ") for own, names in storeys.items()), "; ")


def _concrete(view: View, line: Sequence[Span]) -> None:
    """Each span between its faces, and the supports."""
    stub, last = 1.5 * view.mm, len(line) - 1
    for at, span in enumerate(line):
        (left, right), h = span.faces, span.row["h"]
        view.box(Layer.CONCRETE, left, -h, right, 0)
        start = left - (span.row.get("left_support") or 0) if at == 0 else line[at - 1].faces[1]
        deepest = max(h, line[max(at - 1, 0)].row["h"])
        supports = [(start, left, deepest), *[(right, right + (span.row.get("right_support") or 0), h)] * (at == last)]
        for x1, x2, deep in supports:
            if x2 - x1 > 1e-3:
                view.box(Layer.CONCRETE, x1, -deep - stub, x2, stub)


def _stirrups(view: View, span: Span, mark: str) -> list[Words]:
    """Draws every one, and returns the lines that describe them."""
    row, (left, right), words = span.row, span.faces, list[Words]()
    for own in (one for one in span.bars if one["field"].startswith("stirrups")):
        count, zone = round(own["count"]), own["end"] - own["start"]
        if own["field"] == "stirrups_middle":
            places, counted = evenly(left + own["start"], left + own["end"], count + 2)[1:-1], str(count)
        elif zone > row["l_n"] - 2e-3:
            places, counted = evenly(left + _FIRST_HOOP, right - _FIRST_HOOP, count), str(count)
        else:
            near = evenly(_FIRST_HOOP, zone, count // 2)
            places, counted = [*(left + at for at in near), *(right - at for at in near)], f"{count // 2}+{count // 2}"
        for x in places:
            view.line(Layer.TIES, (x, -row["cover"]), (x, row["cover"] - row["h"]))
        words.append(f"{counted} × {own['bars']}")
    return [joined((mark, row["result"]), ": ") if row["result"] else mark, *words]


def _lanes(view: View, line: Sequence[Span], pieces: Sequence[Piece], start: float, way: int, mixed: bool) -> float:
    """The through bars nearest to the beam, then the extra ones. Returns how far from the beam they reach."""
    mm, lanes = view.mm, list[list[tuple[Piece, Words, float]]]()
    for piece in sorted(pieces, key=lambda one: (not one.through, one.start)):
        words: Words = f"{piece.bars} L={view.size(piece.length)}"
        words = joined((words, GIVEN), " ") if piece.given and mixed else words
        middle = (piece.start + piece.end) / 2
        half = max(view.width(words), 0 if piece.through else piece.end - piece.start) / 2 + 0.5 * mm
        with_room = (lane for lane in lanes if lane[0][0].through == piece.through and lane[-1][2] <= middle - half)
        if (lane := next(with_room, None)) is None:
            lanes.append(lane := [])
        lane.append((piece, words, middle + half))
    for lane in lanes:
        through = lane[0][0].through
        inner, outer = (1.2 * mm, 4.3 * mm) if through else (3.4 * mm, 3.5 * mm)
        y = start + way * inner
        for number, (piece, words, _) in enumerate(lane):
            _bar(view, piece, y + way * 0.8 * mm * (through and number % 2), way)
            view.text(((piece.start + piece.end) / 2, y + way * (outer - 1.6 * mm)), words)
            if not through:
                _reaches(view, line, piece, y - way * 1.8 * mm)
        start += way * (inner + outer)
    return start


def _bar(view: View, piece: Piece, y: float, way: int) -> None:
    (left, right), (first, last) = (piece.start, piece.end), piece.hooks
    view.path(Layer.BARS, dict.fromkeys(((left, y - way * first), (left, y), (right, y), (right, y - way * last))))


def _reaches(view: View, line: Sequence[Span], piece: Piece, y: float) -> None:
    """At each end within a span: from a face that the bar passes, or else from the nearest."""
    faces = [face for span in line for face in span.faces]
    faces = [face for face in faces if piece.start <= face <= piece.end] or faces
    for x, hook, align in ((piece.start, piece.hooks[0], LEFT), (piece.end, piece.hooks[1], RIGHT)):
        if not hook and any(span.faces[0] < x < span.faces[1] for span in line):
            reach = view.size(min(abs(x - face) for face in faces))
            view.text_where_clear([((x, y), one) for one in (align, CENTRE, 1 - align)], reach)


def _section(desk: Marked, mark: str, row: Row, scale: float) -> View:
    view, stirrups = desk.view(scale), spaced_bars_in(row["stirrups_ends"])
    x, y, cover, notes = row["b"] / 2, row["h"] / 2, row["cover"], list[tuple[tuple[float, float], Words]]()
    view.box(Layer.CONCRETE, -x, -y, x, y)
    hoop(view, (cover - x, cover - y, x - cover, y - cover), stirrups.diameter)
    inset, xs = cover + stirrups.diameter, [cover - x, x - cover]
    for key, way in (("top", 1), ("bottom", -1)):
        if row[key]:
            sizes = bars_in(row[key]).diameters
            edge, up = x - inset - sizes[0] / 2, way * (y - inset - sizes[0] / 2)
            xs = row_of_bars(view, -edge, edge, up, sizes)
            notes.append(((xs[-1], up), row[key]))
    if row["side_bars"]:
        sizes = bars_in(row["side_bars"]).diameters
        for up, size in zip(evenly(inset - y, y - inset, len(sizes) + 2)[1:-1], sizes, strict=True):
            dot(view, (inset + size / 2 - x, up), size)
            dot(view, (x - inset - size / 2, up), size)
        notes.append(((x - inset - size / 2, up), f"2 × {row['side_bars']}"))
    for at in inner_legs(xs, stirrups.legs or 2):
        view.line(Layer.TIES, (at + 1.5 * stirrups.diameter, cover - y), (at + 1.5 * stirrups.diameter, y - cover))
    notes.append(((x - cover, -y / 4), str(stirrups).partition("@")[0]))
    view.leaders(x + 6 * view.mm, notes)
    view.dimension((-x, -y), (x, -y), -5.5)
    view.dimension((-x, -y), (-x, y), 3)
    return desk.titled(view, mark, say("Cover {size}", size=desk.size(cover)), size=NORMAL)
