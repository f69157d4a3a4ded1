"""Stairs: flights with their layers in section, and steel stringers in plan."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate

from ostovar.report.drawings.cages import evenly
from ostovar.report.drawings.desk import Desk
from ostovar.report.drawings.floors import Note, layer_name, profile
from ostovar.report.drawings.layout import ROOM, Part, Subject, fitted
from ostovar.report.drawings.lettering import NORMAL
from ostovar.report.drawings.shapes import Layer
from ostovar.report.drawings.steelwork import draw_section
from ostovar.report.drawings.view import View
from ostovar.report.records import HAIR, Row
from ostovar.text import joined, say

_ROOM = ROOM[0], ROOM[1] * 0.7


def stair_details(desk: Desk) -> Iterator[Subject]:
    layers = desk.grouped("gravity.layers", "build_up")
    parts: list[Part] = [fitted(partial(_flight, desk, row, layers), 20, _ROOM) for row in desk.rows("gravity.flights")]
    for rows in desk.grouped("steel.stringers", "name").values():
        parts += fitted(partial(_stringers, desk, rows), 20, _ROOM), fitted(partial(_across, desk, rows[0]), 20, _ROOM)
    if parts:
        yield Subject("stairs", say("Details of stairs"), say("Stairs: given by the project."), parts)


def _flight(desk: Desk, row: Row, layers: dict[str, list[Row]], scale: float) -> View:
    """The origin is the foot of the flight, on top of its sloping layers."""
    view, own, run, landing = desk.view(scale), layers[row["build_up"]], row["run"], row["width"] or 0
    slope = next((one["slope"] for one in own if one["slope"]), 0.0)
    rise, depth, notes = run * math.tan(slope), 0.0, list[Note]()
    if going := next((one["spacing"] for one in own if one["spacing"]), 0):
        steps = [
            (at * going, (at + up) * going * math.tan(slope)) for at in range(int(run / going + HAIR)) for up in (0, 1)
        ]
        view.path(Layer.THIN, [*steps, (steps[-1][0] + going, steps[-1][1])] if steps else [(0, 0), (run, rise)])
        view.dimension((0, going * math.tan(slope)), (going, going * math.tan(slope)), 6)
    for one in (one for one in own if one["slope"]):
        below = depth + (one["thickness"] or 0) / math.cos(slope)
        corners = (0, -depth), (run, rise - depth), (run, rise - below), (0, -below)
        view.path(Layer.CONCRETE if one["structure"] else Layer.THIN, corners, closed=True)
        notes.append(((0.6 * run, 0.6 * rise - (depth + below) / 2 - 1e-5 * len(notes)), layer_name(desk, one)))
        depth = below
    view.leaders(run + 5 * view.mm, notes)
    under = layers.get(row["landing"], [])
    top = rise + sum(
        one["thickness"] or 0 for one in under[: next((at for at, one in enumerate(under) if one["structure"]), 0)]
    )
    for one in under:
        view.box(
            Layer.CONCRETE if one["structure"] else Layer.THIN,
            run,
            top,
            run + landing,
            top := top - (one["thickness"] or 0),
        )
    view.chain([(x, -depth) for x in sorted({0, run, run + landing})], -6)
    view.dimension((0, 0), (0, rise), 6)
    on_steps = joined((layer_name(desk, one) for one in own if not one["slope"]), "; ")
    note = say(
        "Slope {slope}. Steps: {layers}. The stair's bars are not described.",
        slope=f"{math.degrees(slope):.4g}°",
        layers=on_steps,
    )
    return desk.titled(view, row["build_up"], note, size=NORMAL)


def _stringers(desk: Desk, rows: Sequence[Row], scale: float) -> View:
    view, first = desk.view(scale), rows[0]
    edges, half = [0.0, *accumulate(row["length"] for row in rows)], profile(first["section"]).width / 2
    for x in edges:
        view.line(Layer.THIN, (x, 0), (x, first["width"]))
    for y in evenly(half, first["width"] - half, round(first["count"])):
        view.box(Layer.STEEL, 0, y - half, edges[-1], y + half)
        view.text_along((0, y), (edges[-1], y), first["section"], half)
    view.chain([(x, 0) for x in edges], -6, overall=True)
    view.dimension((0, 0), (0, first["width"]), 4)
    note = say(
        "Landings and flight, from one support to the other. The project gives no rise, steps or end connections."
    )
    return desk.titled(view, say("Stringers {name}, in plan", name=first["name"]), note, size=NORMAL)


def _across(desk: Desk, row: Row, scale: float) -> View:
    view, section = desk.view(scale), profile(row["section"])
    for x in evenly(section.width / 2, row["width"] - section.width / 2, round(row["count"])):
        draw_section(view, section, (x, section.depth / 2))
    view.dimension((0, 0), (row["width"], 0), -6)
    view.dimension((0, 0), (0, section.depth), 4)
    note = say("The project gives the flight's width. The stringers are drawn at its edges.")
    return desk.titled(view, say("Stringers {name}, in section", name=row["name"]), note, size=NORMAL)
