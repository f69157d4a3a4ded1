"""Lengths of reinforcing bars, from the bar schedules."""

import math
from collections.abc import Sequence

from ostovar.report.geometry import DrawnArea
from ostovar.report.quantities.bill import Quantities
from ostovar.report.records import HAIR, Records, Row, bars_in, spaced_bars_in, tie_counts
from ostovar.report.stored_words import Says
from ostovar.text import say

STOCK_LENGTH = 12.0


def add_beams(records: Records, bill: Quantities) -> None:
    for row in records.rows("concrete.beam-bar-list"):
        bill.add_bars("beams", row["diameter"], row["spans"] * row["count"] * row["length"])


def add_columns(records: Records, bill: Quantities) -> None:
    """Each column has a lap at its foot, and the highest a hook at its top."""
    for row in records.rows("concrete.column-bars"):
        member = records.member.get(row["members"])
        highest = member not in records.feet or records.feet[member][1] not in records.standing_on
        for count, size in bars_in(row["bars"]).groups:
            hook = records.bar_length("l_tail", size) * highest
            bill.add_bars("columns", size, count * (row["length"] + (row["lap"] or 0) + hook))
        for count, key in zip(tie_counts(row), ("end_ties", "ties", "joint_ties"), strict=True):
            ties = spaced_bars_in(row[key])
            bill.add_bars("columns", ties.diameter, count * _tie_set(records, row, ties.diameter, ties.legs or 2))


def _tie_set(records: Records, row: Row, size: float, legs: int) -> float:
    deep, wide, hooks = (
        row["depth"] - 2 * row["cover"],
        row["width"] - 2 * row["cover"],
        2 * records.bar_length("l_tie", size),
    )
    if row["bars_along_depth"] is None:
        return float(math.pi * min(deep, wide) + hooks * (not Says.SPIRAL.of(row["tie_form"])))
    across = row["legs_along_width"] or legs
    return float(legs * deep + across * wide + hooks * (legs + across - 3))


def add_foundation(records: Records, bill: Quantities) -> None:
    for row in records.rows("concrete.foundation-bars"):
        size, length = row["diameter"], row["length"]
        if row["place_key"] == "stirrups":
            length += (row["legs"] or 2) * records.bar_length("l_tie", size)
        elif row["place_key"] == "dowels":
            length += row["tail"]
        else:
            length += 2 * row["tail"]
            lap = records.bar_length("l_st" if row["place_key"].startswith("top") else "l_s", size)
            length += lap * max(math.ceil((length - STOCK_LENGTH) / (STOCK_LENGTH - lap) - HAIR), 0)
        bill.add_bars("foundation", size, row["count"] * length)
    if records.rows("concrete.foundation-bars") and not records.rows("concrete.bar-lengths"):
        bill.left_out.append(say("laps and the hooks of stirrups in the foundation"))


def add_floors(records: Records, bill: Quantities, floors: Sequence[tuple[DrawnArea, float]]) -> None:
    main = {row["floor"]: row for row in records.rows("concrete.floor-bars")}
    meshes = {row["storey"]: spaced_bars_in(row["mesh"]) for row in records.rows("concrete.floor-mesh")}
    unsized = 0.0
    for floor, area in floors:
        if mesh := meshes.get(records.geometry.storeys[floor.storey].name):
            bill.add_bars("floors", mesh.diameter, 2 * (mesh.legs or 1) * area / mesh.spacing)
        if (row := main.get(floor.name)) is None:
            unsized += area
        elif "@" in row["bars"]:
            bars = spaced_bars_in(row["bars"])
            bill.add_bars("floors", bars.diameter, area / bars.spacing)
        else:
            for count, size in bars_in(row["bars"]).groups:
                bill.add_bars("floors", size, count * area / row["spacing"])
    if unsized:
        bill.left_out.append(say("the main bars of {area:.0f} m² of floors", area=unsized))


def add_walls(records: Records, bill: Quantities) -> None:
    for row in records.rows("concrete.wall-bars"):
        length, height = row["length"], row["height"]
        for key, along, across in (("vertical", height + row["vertical_lap"], length), ("horizontal", length, height)):
            count = (row[f"{key}_legs"] or 2) * math.ceil(across / row[f"{key}_spacing"] - HAIR)
            bill.add_bars("walls", row[f"{key}_size"], count * along)
        for count, size in bars_in(row["end_bars"]).groups if row["end_bars"] else ():
            bill.add_bars("walls", size, row["ends"] * count * (height + (row["end_lap"] or 0)))
        if row["hoops"]:
            one = (row["hoops_legs"] or 2) * (row["thickness"] - 2 * row["cover"])
            one += (row["legs_along"] or 2) * (row["end_length"] or 0)
            bill.add_bars(
                "walls", row["hoops_size"], row["ends"] * math.ceil(height / row["hoops_spacing"] - HAIR) * one
            )
    for row in records.rows("concrete.coupling-beam-bars"):
        span, deep, wide = row["length"], row["depth"] - 2 * row["cover"], row["thickness"] - 2 * row["cover"]
        for key, length, anchorage in (
            ("beam_bars", span, "anchorage"),
            ("diagonals", math.hypot(span, deep), "diagonal_anchorage"),
        ):
            for count, size in bars_in(row[key]).groups if row[key] else ():
                bill.add_bars("walls", size, 2 * count * (length + 2 * row[anchorage]))
        count = math.ceil(span / row["stirrups_spacing"] - HAIR) + 1
        bill.add_bars("walls", row["stirrups_size"], count * (2 * wide + row["stirrups_legs"] * deep))


def note_unscheduled(records: Records, bill: Quantities) -> None:
    """A member that could not be checked has no bars in any schedule."""
    listed = {at for row in records.rows("concrete.beam-bars") for at in records.members_in(row["pieces"])}
    listed |= {records.member.get(row["members"], -1) for row in records.rows("concrete.column-bars")}
    if count := sum(one.material_kind == "concrete" and at not in listed for at, one in enumerate(records.sections)):
        bill.left_out.append(say("the bars of {count} members that no schedule lists", count=count))
    if bill.concrete.get("walls") and not records.rows("concrete.wall-bars"):
        bill.left_out.append(say("the bars of walls"))
