"""Finds values that are plainly in a wrong unit. The bounds lie far outside anything that is built."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel

from ostovar.model.building import Building, MemberKind
from ostovar.model.materials import Material, MaterialKind
from ostovar.model.settings import Settings
from ostovar.readers.yaml_text import FieldPath
from ostovar.text import Text, say
from ostovar.units import unit


class Odd(NamedTuple):
    path: FieldPath
    """Where a project file has it, or would."""
    message: Text


class _Range(NamedTuple):
    least: float
    most: float
    unit: str

    @property
    def from_above(self) -> "_Range":
        return self._replace(least=0.0)

    def holds(self, value: float | None) -> bool:
        return not value or self.least <= value / unit(self.unit).size <= self.most

    def question(self, path: FieldPath, what: Text, value: float | None) -> Iterator[Odd]:
        if value and not self.holds(value):
            size = f"{value / unit(self.unit).size:.6g} {self.unit}".rstrip()
            yield Odd(path, say("{what} is {size}. Is it in the right unit?", what=what, size=size))


_STOREY = _Range(1.0, 20, "m")
_SPAN = _Range(0.5, 60, "m")
_SECTION = _Range(0, 6, "m")
_SLAB = _Range(0, 5, "m")
# A sheet of 5 kgf/m2 and a railing of 10 kgf/m are let through. Less is kN that was typed as kgf.
_ON_FLOORS = _Range(0.045, 90, "kN/m2")
_ON_BEAMS = _Range(0.095, 500, "kN/m")
_STRENGTH = {"fc": _Range(5, 120, "MPa"), "Fy": _Range(100, 1200, "MPa"), "Fu": _Range(150, 2000, "MPa")}
_MODULUS = {MaterialKind.CONCRETE: _Range(5, 80, "GPa"), MaterialKind.STEEL: _Range(100, 400, "GPa")}
_UNIT_WEIGHT = _Range(5, 200, "kN/m3")
_SETTINGS = _STRENGTH | {
    "wind": _Range(40, 250, "km/h"),
    "cover": _Range(5, 500, "mm"),
    "diameter": _Range(3, 150, "mm"),
    "leg": _Range(2, 60, "mm"),
    "thickness": _Range(0, 3, "m"),
}
_STOREY_WEIGHT = _Range(10, 1e6, "kN")
_HAZARD = _Range(0.1, 1, "")
_PERIOD = _Range(0.01, 20, "s")
_MAIN_SHARE = 0.25
"""Of the members. A material that fewer have may be a rigid link's or a dummy's, whose odd figures are meant."""


def odd_values(settings: Settings, building: Building | None) -> Iterator[Odd]:
    yield from _in_record(settings, ())
    yield from _HAZARD.question(("site", "A"), Text("A"), settings.site.A if settings.site else None)
    for index, storey in enumerate(settings.storeys):
        yield from _STOREY.question(("storeys", index, "height"), _height_of(storey.name), storey.height)
        what = say("The weight of storey {name}", name=storey.name)
        yield from _STOREY_WEIGHT.question(("storeys", index, "weight"), what, storey.weight)
    for axis, period in (("x", settings.period.x), ("y", settings.period.y)):
        yield from _PERIOD.question(("period", axis), say("The period along {axis}", axis=axis), period)
    if building:
        yield from _geometry(building)
        yield from _sections(building)
        yield from _materials(building)
        yield from _loads(building)


def _height_of(storey: str) -> Text:
    return say("The height of storey {name}", name=storey)


def _in_record(value: object, path: FieldPath) -> Iterator[Odd]:
    if isinstance(value, BaseModel):
        value = {name: getattr(value, name) for name in sorted(value.model_fields_set)}
    if isinstance(value, Mapping | tuple):
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            if isinstance(item, float) and key in _SETTINGS:
                yield from _SETTINGS[key].question((*path, key), Text(key), item)
            else:
                yield from _in_record(item, (*path, key))


def _geometry(building: Building) -> Iterator[Odd]:
    storeys = building.storeys[1:]
    # ETABS models have low levels for tie beams and landings, but not only such.
    has_low_levels = building.design and any(_STOREY.holds(storey.height) for storey in storeys)
    bounds = _STOREY.from_above if has_low_levels else _STOREY._replace(least=0.2 if len(storeys) > 1 else 1.0)
    for index, storey in enumerate(storeys):
        yield from bounds.question(("storeys", index, "height"), _height_of(storey.name), storey.height)
    if len(beams := building.select(MemberKind.BEAM)):
        longest = beams[[building.lengths[beams].argmax()]]
        what = say("The length of the longest beam, {name},", name=building.member_names(longest)[0])
        yield from _SPAN.question(("grid",), what, float(building.lengths[longest[0]]))


def _sections(building: Building) -> Iterator[Odd]:
    for section in building.sections:
        path: FieldPath = ("sections", section.name)
        if shape := section.shape:
            what = say("The size of section {name}", name=section.name)
            yield from _SECTION.question(path, what, max(shape.depth, shape.width))
        if section.bars and building.design:
            what = say("The yield stress of the bars of section {name}", name=section.name)
            yield from _STRENGTH["Fy"].question(path, what, section.bars.Fy)
        elif section.bars:
            yield from _STRENGTH["Fy"].question(("materials",), say("The yield stress of the bars"), section.bars.Fy)
    for name, slab in {area.section.name: area.section for area in building.areas if area.section}.items():
        yield from _SLAB.question(("floors",), say("The thickness of {name}", name=name), slab.thickness)
        if not building.design:
            yield from _ON_FLOORS.question(("floors",), say("The weight of {name}", name=name), slab.weight)


def _materials(building: Building) -> Iterator[Odd]:
    uses = Counter[Material]()
    counts = np.bincount(building.members.section[building.select()], minlength=len(building.sections))
    for section, count in zip(building.sections, counts.tolist(), strict=True):
        uses[section.material] += count
    main = {material for material, count in uses.items() if count >= _MAIN_SHARE * uses.total()}
    of_areas = {id(area.section.material): area.section.material for area in building.areas if area.section}
    for material in dict.fromkeys(filter(None, (*uses, *of_areas.values()))):
        ranges = {key: own if material in main else own.from_above for key, own in _STRENGTH.items()}
        values = {"fc": material.fc, "Fy": material.Fy, "Fu": material.Fu}
        if material in main and material.kind in _MODULUS:
            ranges |= {"E": _MODULUS[material.kind], "weight": _UNIT_WEIGHT}
            values |= {"E": material.E, "weight": material.unit_weight}
        for key, value in values.items():
            what = say("{field} of material {name}", field=key, name=material.name)
            yield from ranges[key].question(("materials", material.name, key), what, value)


def _loads(building: Building) -> Iterator[Odd]:
    for name, pattern in building.patterns.items():
        on_floors, on_beams = pattern.loads.areas.pressure, pattern.loads.lines.intensity
        for bounds, sizes in ((_ON_FLOORS, on_floors), (_ON_BEAMS, on_beams)):
            if (given := abs(sizes[sizes != 0])).size:
                # ETABS models have tiny loads that only stand in for none.
                own = bounds.from_above if building.design else bounds
                if odd := [float(size) for size in (given.max(), given.min()) if not own.holds(size)]:
                    yield from own.question(("loads",), say("A load in pattern {name}", name=name), odd[0])
