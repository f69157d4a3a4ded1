"""The column schedule. Its keys `members`, and `bars` to `lap`, are the fields of `reinforcement.columns`."""

from functools import cache

from ostovar.plugin import Cell, Column, Run, Schedule, SpacedBars, Text
from ostovar_concrete.columns.bar_design import ColumnDesign
from ostovar_concrete.columns.cage import Cage
from ostovar_concrete.columns.detailing import END, JOINT, MIDDLE, SHARE_LAPPED, given_hoops, tie_steel
from ostovar_concrete.columns.reinforced import Reinforced
from ostovar_concrete.columns.tie_design import TieDesign
from ostovar_concrete.text import say

_COLUMNS = (
    Column("members", say("Column")),
    Column("section", say("Section")),
    Column("depth", say("Depth"), "mm"),
    Column("width", say("Width"), "mm"),
    Column("length", say("Length"), "m"),
    Column("source", say("Source")),
    Column("bars", say("Bars")),
    Column("bars_along_depth", say("Bars along the depth")),
    Column("cover", say("Cover"), "mm"),
    Column("ties", say("Middle ties")),
    Column("end_ties", say("End ties")),
    Column("joint_ties", say("Joint hoops")),
    Column("legs_along_width", say("Legs along the width")),
    Column("end_zone", say("End zone"), "mm"),
    Column("splices", say("Splices")),
    Column("lap", say("Lap"), "mm"),
    Column("tie_form", say("Form of the ties")),
    Column("bar_count", say("Number of bars")),
    Column("bar_size", say("Largest bar"), "mm"),
    Column("area", say("Steel area"), "mm2"),
    Column("tie_size", say("Size of the end ties"), "mm"),
    Column("end_spacing", say("End spacing"), "mm"),
    Column("middle_spacing", say("Middle spacing"), "mm"),
    Column("joint_spacing", say("Joint spacing"), "mm"),
    Column("clear_length", say("Clear length"), "m"),
    Column("f_y", say("fy of the bars"), "MPa"),
    Column("f_yt", say("fy of the ties"), "MPa"),
)
_SPLICES = dict(zip(SHARE_LAPPED.values(), (say("one-level"), say("staggered"), say("couplers")), strict=True))
_SOURCES = {
    (True, True): say("Bars and ties given"),
    (True, False): say("Bars given, ties designed"),
    (False, True): say("Bars designed, ties given"),
    (False, False): say("Bars and ties designed"),
}
_NOTE = say(
    "The number before a tie's size is its legs along the depth. The first tie lies within half a spacing of the "
    "joint, and the end ties run 300 mm into a footing. In a special frame, laps lie in the middle half, within end "
    "ties. End zones and laps that the project does not state were designed."
)


def schedule(run: Run, own: Reinforced, ties: TieDesign, design: ColumnDesign) -> Schedule:
    columns, hoops, members = own.columns, ties.hoops, own.columns.members
    legs, tied = hoops.tied(own.cages).astype(int).tolist(), given_hoops(columns).known.sum(axis=1).tolist()
    figures = run.building.lengths[members.index], columns.height, tie_steel(run, columns), ties.end_zone, ties.lap
    lengths, clear, f_yt, end_zone, lap = (values.tolist() for values in figures)
    given, lapped, detail = columns.given.tolist(), ties.share_lapped.tolist(), members.detail.tolist()
    ties_of = zip(hoops.size.tolist(), hoops.spacing.tolist(), strict=True)
    spaced, kind = cache(_spaced), own.cages.kind.tolist()
    bars, forms = [str(cage.written) for cage in own.cages.kinds], [_form(cage) for cage in own.cages.kinds]
    rows: list[list[Cell]] = []
    for row, (name, cage, member, (sizes, spacings)) in enumerate(
        zip(members.names, own.cages, members.index.tolist(), ties_of, strict=True)
    ):
        written = [spaced(sizes[at], spacings[at], legs[row][at][0]) for at in (MIDDLE, END, JOINT)]
        source = _SOURCES[given[row], tied[row] == len(sizes)]
        if 0 < tied[row] < len(sizes):
            source = say("{source}, but for some given ties", source=source)
        rows.append([
            name, members.details[detail[row]].name, cage.shape.depth, cage.shape.width, lengths[row],
            say("No bars suffice") if member in design.hopeless else source,
            bars[kind[row]], None if cage.ring else cage.bars.along_depth, cage.cover, *written,
            legs[row][END][1] if any(deep != wide for deep, wide in legs[row]) else None,
            end_zone[row], _SPLICES[lapped[row]], lap[row] or None, forms[kind[row]],
            cage.bars.count, cage.largest, cage.area, sizes[END], *spacings, clear[row], cage.bars.Fy, f_yt[row],
        ])  # fmt: skip
    return Schedule("concrete.column-bars", say("Column schedule"), _COLUMNS, rows, _NOTE)


def _spaced(size: float, spacing: float, legs: int) -> str:
    return str(SpacedBars(size, spacing, legs))


def _form(cage: Cage) -> Text:
    return say("spiral") if cage.spiral else say("round") if cage.ring else say("rectangular")
