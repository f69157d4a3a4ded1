"""The schedule of concrete columns: each type's section and bars in each storey, and how the ties are set."""

import math
from collections.abc import Iterator, Sequence

from ostovar.model.shapes import Circle
from ostovar.report.drawings.cages import dot, evenly, hoop, inner_legs, stations
from ostovar.report.drawings.desk import DESIGNED, GIVEN, basis_of, some
from ostovar.report.drawings.layout import ROOM, Group, Part, Placed, Subject, fitted, grouped, scale_for
from ostovar.report.drawings.lettering import NORMAL, SMALL, Words
from ostovar.report.drawings.marks import ColumnType, Marked
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.view import View
from ostovar.report.records import Row, bars_in, spaced_bars_in, tie_counts
from ostovar.report.stored_words import Says, given_parts
from ostovar.text import say

_CELL, _CAPTIONS, _HEAD, _SECTION, _LINE = 28.0, 34.0, 13.0, 19.0, 3.7
_CAPTION = (
    say("Depth × width"),
    say("Bars"),
    say("End ties; zone"),
    say("Middle ties"),
    say("Joint hoops"),
    say("Lap; cover"),
    say("Source"),
)
_ROW = _SECTION + 2 + _LINE * len(_CAPTION) + 1
_ACROSS, _DOWN = int((ROOM[0] - _CAPTIONS) / _CELL), 5


def column_schedule(desk: Marked) -> Iterator[Subject]:
    types = [one for one in desk.column_types if any(at in desk.column_bars for at in one.stacks[0])]
    if not types:
        return
    rows = list(desk.column_bars.values())
    largest = max(max(row["depth"], row["width"]) for row in rows)
    scale, parts = scale_for(largest, largest, (_SECTION + 1, _SECTION + 1), 20), list[Part]()
    cells = {one.mark: _by_tier(desk, one) for one in types}
    for first in range(0, len(types), _ACROSS):
        own = types[first : first + _ACROSS]
        tiers = sorted({tier for one in own for tier in cells[one.mark]})
        for low in range(0, len(tiers), _DOWN):
            parts.append(
                _table(
                    desk,
                    own,
                    [[cells[one.mark].get(tier) for one in own] for tier in tiers[low : low + _DOWN]],
                    tiers[low : low + _DOWN],
                    scale,
                )
            )
    lowest = next(desk.column_bars[at] for at in types[0].stacks[0] if at in desk.column_bars)
    parts.append(fitted(lambda scale: _elevation(desk, lowest, scale), scale_for(1, lowest["length"], (100, 130), 25)))
    given = [part for row in rows for part in given_parts(row["source"])]
    yield Subject("column-bars", say("Column schedule"), basis_of(say("Bars of columns"), given), parts)


def _by_tier(desk: Marked, column_type: ColumnType) -> dict[tuple[int, int], Row]:
    """By storey, and by place within a storey where the model splits the column."""
    tiers: dict[tuple[int, int], Row] = {}
    for column in (at for at in column_type.stacks[0] if at in desk.column_bars):
        storey = int(desk.geometry.members.storey[column])
        tiers[storey, sum(own == storey for own, _ in tiers)] = desk.column_bars[column]
    return tiers


def _table(
    desk: Marked,
    types: Sequence[ColumnType],
    rows: Sequence[Sequence[Row | None]],
    tiers: Sequence[tuple[int, int]],
    scale: float,
) -> Group:
    """The lowest storey is at the bottom."""
    table, sections, way = desk.view(), list[Placed](), -1 if desk.mirrored else 1
    edges, top = [0.0, *(way * (_CAPTIONS + at * _CELL) for at in range(len(types) + 1))], _ROW * len(rows)
    table.box(Layer.TEXT, 0, 0, edges[-1], top + _HEAD - 2)
    for x in edges[1:-1]:
        table.line(Layer.THIN, (x, 0), (x, top + _HEAD - 2))
    table.text((edges[1] / 2, top + 7.5), say("Column type"), bold=True)
    table.text((edges[1] / 2, top + 3), say("Sections at {scale}", scale=f"1:{scale:g}"))
    for one, x in zip(types, edges[1:], strict=False):
        places, x = desk.places_of(one), x + way * _CELL / 2
        table.text((x, top + 7.5), one.mark, NORMAL, bold=True)
        listed = next(
            (own for most in (4, 3, 2) if table.width(own := some(places, most)) < _CELL - 1), f"× {len(places)}"
        )
        table.text((x, top + 3), listed)
    for number, (row, (storey, _)) in enumerate(zip(rows, tiers, strict=True)):
        y = (number + 1) * _ROW
        table.line(Layer.TEXT, (0, y), (edges[-1], y))
        for down, line in enumerate(desk.wrapped(desk.geometry.storeys[storey].name, _CAPTIONS - 3, NORMAL, True, 3)):
            table.text((edges[1] / 2, y - 8 - 4.4 * down), line, NORMAL, bold=True)
        _lines(table, edges[1] / 2, y, _CAPTION)
        for column, x in zip(row, edges[1:], strict=False):
            if column:
                _lines(
                    table,
                    x + way * _CELL / 2,
                    y,
                    _figures(desk, column),
                    warns=Says.NO_BARS_SUFFICE.of(column["source"]),
                )
                sections.append(Placed(section(desk, column, scale), x + way * _CELL / 2, y - 1.5 - _SECTION / 2))
    whole = grouped(table)
    _, x, y = whole.views[0]
    return Group(
        [*whole.views, *(Placed(view, x + dx, y + dy) for view, dx, dy in sections)], whole.width, whole.height
    )


def _lines(table: View, x: float, top: float, lines: Sequence[Words], warns: bool = False) -> None:
    for down, line in enumerate(lines):
        layer = Layer.WARNING if warns and down == len(lines) - 1 else Layer.TEXT
        table.text((x, top - _SECTION - 4.2 - down * _LINE), line, SMALL, layer=layer)


def _figures(desk: Marked, row: Row) -> list[Words]:
    source: Words = {frozenset({True}): GIVEN, frozenset({False}): DESIGNED}.get(
        frozenset(given_parts(row["source"])), say("partly given")
    )
    return [
        desk.size(row["depth"], row["width"]), row["bars"], f"{row['end_ties']}; {desk.size(row['end_zone'])}",
        row["ties"], row["joint_ties"],
        f"{desk.size(row['lap']) if row['lap'] else '–'}; {desk.size(row['cover'])}",
        say("not enough") if Says.NO_BARS_SUFFICE.of(row["source"]) else source,
    ]  # fmt: skip


def section(desk: Marked, row: Row, scale: float) -> View:
    """Through an end zone, with its depth up the sheet."""
    view, sizes, ties = desk.view(scale), bars_in(row["bars"]).diameters, spaced_bars_in(row["end_ties"])
    x, y, cover = row["width"] / 2, row["depth"] / 2, row["cover"]
    inset = cover + ties.diameter + sizes[0] / 2
    if isinstance(desk.sections[desk.member[row["members"]]].shape, Circle):
        view.circle(Layer.CONCRETE, (0, 0), x)
    else:
        view.box(Layer.CONCRETE, -x, -y, x, y)
    if row["bars_along_depth"] is None:
        radius, step = min(x, y) - inset, 2 * math.pi / len(sizes)
        view.circle(Layer.TIES, (0, 0), min(x, y) - cover - ties.diameter / 2)
        for at, size in enumerate(sizes):
            dot(view, (radius * math.sin(at * step), radius * math.cos(at * step)), size)
        return view
    deep = round(row["bars_along_depth"])
    xs, ys = evenly(inset - x, x - inset, (len(sizes) + 4) // 2 - deep), evenly(inset - y, y - inset, deep)
    for i, across in enumerate(xs):
        for j, up in enumerate(ys):
            if faces := (i in (0, len(xs) - 1)) + (j in (0, len(ys) - 1)):
                dot(view, (across, up), sizes[0 if faces == 2 else -1])
    hoop(view, (cover - x, cover - y, x - cover, y - cover), ties.diameter)
    beside, legs = (sizes[-1] + ties.diameter) / 2, ties.legs or 2
    for across in inner_legs(xs, legs):
        view.line(Layer.TIES, (across + beside, cover - y), (across + beside, y - cover))
    for up in inner_legs(ys, round(row["legs_along_width"] or legs)):
        view.line(Layer.TIES, (cover - x, up + beside), (x - cover, up + beside))
    return view


def _elevation(desk: Marked, row: Row, scale: float) -> View:
    view, counts = desk.view(scale), tie_counts(row)
    half, length, clear = row["depth"] / 2, row["length"], row["clear_length"]
    zone, core, mm = min(row["end_zone"], clear / 2), half - row["cover"], view.mm
    view.box(Layer.CONCRETE, -half, 0, half, length)
    view.line(Layer.HIDDEN, (-half - 4 * mm, clear), (half + 4 * mm, clear))
    ends = (
        stations(0, zone, counts.ends // 2) + stations(clear - zone, clear, counts.ends // 2)
        if counts.middle
        else stations(0, clear, counts.ends)
    )
    for z in (*ends, *stations(zone, clear - zone, counts.middle), *stations(clear, length, counts.joint)):
        view.line(Layer.TIES, (-core, z), (core, z))
    bar = core - row["tie_size"] - row["bar_size"] / 2
    for x in (-bar, bar):
        view.line(Layer.BARS, (x, 0), (x, length))
    view.chain([(-half - 4 * mm, z) for z in sorted({0, zone, clear - zone, clear, length})], 4, overall=True)
    notes: list[tuple[tuple[float, float], Words]] = [((bar, 0.35 * clear), row["bars"])]
    for z, count, key, words in (
        (zone / 2, counts.ends, "end_ties", say("End ties")),
        (clear / 2, counts.middle, "ties", say("Middle ties")),
        ((clear + length) / 2, counts.joint, "joint_ties", say("Joint hoops")),
    ):
        notes += [((0, z), say("{which}: {count} sets of {ties}", which=words, count=count, ties=row[key]))] * bool(
            count
        )
    view.leaders(half + 9 * mm, notes)
    grades = {key: desk.units.text(row[key], "MPa") for key in ("f_y", "f_yt")}
    steel = say(
        "Splices: {kind}. Yield stress of the bars {f_y}, and of the ties {f_yt}.", kind=row["splices"], **grades
    )
    hopeless = any(Says.NO_BARS_SUFFICE.of(one["source"]) for one in desk.column_bars.values())
    warning = (
        say("Where a column is marked not enough, no bars suffice: it needs a larger section.") if hopeless else None
    )
    title = say("Ties of column {name}", name=row["members"])
    return desk.titled(view, title, desk.report.schedule("concrete.column-bars").note, steel, warning)
