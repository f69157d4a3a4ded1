"""A bill of quantities as schedules. A mass stands in them as its weight, which is printed in kg."""

from collections.abc import Iterator, Sequence

from ostovar.report.quantities.bill import Quantities, per_metre
from ostovar.rules.schedules import Cell, Column, Schedule
from ostovar.text import joined, say
from ostovar.units import GRAVITY

_ELEMENTS = {
    "foundation": say("Foundation"),
    "columns": say("Columns"),
    "beams": say("Beams"),
    "braces": say("Braces"),
    "walls": say("Walls"),
    "floors": say("Floors"),
}
_USES = {
    "base-plates": say("Base plates"),
    "stiffeners": say("Their stiffeners and keys"),
    "battens": say("Battens"),
    "connections": say("Connections"),
}
_TOTAL, _ITEM = say("Total"), Column("item", say("Item"))
_COUNT, _LENGTH = Column("count", say("Count")), Column("length", say("Total length"), "m")
_MASS, _VOLUME = Column("mass", say("Mass"), "kg"), Column("volume", say("Volume"), "m3")


def tables_of(bill: Quantities) -> list[Schedule]:
    tables = [table for table in (_concrete(bill), _bars(bill), _members(bill), _plates(bill)) if len(table.rows) > 1]
    return [_totals(bill), *tables] if tables else []


def _kg(mass: float) -> float | None:
    return round(mass) * GRAVITY or None


def _totals(bill: Quantities) -> Schedule:
    rows: list[tuple[Cell, ...]] = [
        (say("Concrete"), round(bill.concrete_volume, 2) or None, None),
        (say("Reinforcing bars"), None, _kg(bill.bar_mass)),
        (say("Steel members, plates and rods"), None, _kg(bill.steel_mass)),
    ]
    note = say(
        "Net quantities, with no waste. Left out: stairs, lean concrete, formwork, blocks, finishes, welds, bolts, "
        "stitches and shear connectors."
    )
    if own := bill.left_out:
        note = say("{note} In this building also: {parts}.", note=note, parts=joined(own, "; "))
    rows = [row for row in rows if row[1] or row[2]]
    return Schedule("quantities.totals", say("Bill of quantities"), (_ITEM, _VOLUME, _MASS), rows, note)


def _concrete(bill: Quantities) -> Schedule:
    rows = [(title, round(bill.concrete[key], 2)) for key, title in _ELEMENTS.items() if bill.concrete.get(key)]
    note = say(
        "Columns count from joint to joint, beams between their supports' faces, and floors between the concrete "
        "members, with their ribs. Walls count as the model draws them. Where footings cross, the space counts once."
    )
    rows.append((_TOTAL, round(bill.concrete_volume, 2)))
    return Schedule("quantities.concrete", say("Concrete by element"), (_ITEM, _VOLUME), rows, note)


def _bars(bill: Quantities) -> Schedule:
    elements = [key for key in _ELEMENTS if any(element == key for element, _ in bill.bars)]
    sizes = sorted({size for _, size in bill.bars})
    masses = {size: [bill.bars.get((key, size), 0) * per_metre(size) for key in elements] for size in sizes}
    rows: list[Sequence[Cell]] = [
        (f"Φ{size * 1e3:.3g}", *map(_kg, own), round(sum(own) / per_metre(size)), _kg(sum(own)))
        for size, own in masses.items()
    ]
    rows.append((_TOTAL, *(_kg(sum(own)) for own in zip(*masses.values(), strict=True)), None, _kg(bill.bar_mass)))
    columns = Column("size", say("Bar")), *(Column(key, _ELEMENTS[key], "kg") for key in elements), _LENGTH, _MASS
    note = say(
        "With the hooks and laps of the schedules, a lap at the foot of each column and wall, and one wherever a "
        "footing's bar passes 12 m. Floors count by area: mesh and main bars, without laps, stirrups or top bars."
    )
    return Schedule("quantities.bars", say("Bars by size"), columns, rows, note)


def _members(bill: Quantities) -> Schedule:
    order = list(_ELEMENTS)
    listed = sorted(bill.sections.items(), key=lambda pair: (order.index(pair[0][0]), -pair[1].mass))
    rows: list[Sequence[Cell]] = [
        (_ELEMENTS[element], section, own.count, round(own.length, 1), _kg(own.mass))
        for (element, section), own in listed
    ]
    rows.append((_TOTAL, None, None, None, _kg(sum(own.mass for _, own in listed))))
    note = say(
        "At 7850 kg/m³. Columns and braces count from joint to joint, and beams between their supports' faces. A "
        "built-up section counts with its plates, and cover plates over their given length."
    )
    columns = _ITEM, Column("section", say("Section")), _COUNT, _LENGTH, _MASS
    return Schedule("quantities.steel", say("Steel by section"), columns, rows, note)


def _plates(bill: Quantities) -> Schedule:
    def rows() -> Iterator[Sequence[Cell]]:
        for (use, thickness), own in sorted(bill.plates.items()):
            yield _USES[use], f"PL{thickness * 1e3:.3g}", own.count, None, _kg(own.mass)
        for size, own in sorted(bill.rods.items()):
            yield say("Anchor rods"), f"Φ{size * 1e3:.3g}", own.count, round(own.length, 1), _kg(own.mass)
        yield _TOTAL, None, None, None, _kg(sum(own.mass for own in (*bill.plates.values(), *bill.rods.values())))

    columns = _ITEM, Column("size", say("Size in mm")), _COUNT, _LENGTH, _MASS
    note = say("Each plate counts as the rectangle that it is cut from, and an angle as its two legs.")
    return Schedule("quantities.plates", say("Plates and rods"), columns, list(rows()), note)
