"""Lays the project's foundation out under the building."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from ostovar.plugin import (
    NONE,
    Bars,
    Bases,
    Building,
    Circle,
    Flags,
    Floats,
    Foundation,
    MaterialKind,
    MissingData,
    NotApplicable,
    Reason,
    Run,
    SpacedBars,
    Unsupported,
    find_bases,
)
from ostovar_concrete.codes import code_of
from ostovar_concrete.foundations.entries import Fields, entered, named
from ostovar_concrete.foundations.lines import Plan, Span, heading
from ostovar_concrete.foundations.network import Network
from ostovar_concrete.foundations.parts import Layout, Place, Spread, Steel, Strip, Tie, turned
from ostovar_concrete.foundations.seats import pedestals, plates_at
from ostovar_concrete.text import say

_SUBGRADE_PER_BEARING = 120.0
"""In 1/m: Bowles's figure, for a factor of safety of 3 at a settlement of 25 mm."""
_USUAL_FC, _LEAST_SIDE = 21e6, 0.1
_STRIP_BARS = {"top": Place.TOP, "bottom": Place.BOTTOM, "cross": Place.CROSS, "stirrups": Place.STIRRUPS}
_FOOTING_BARS = (
    ("bars", Place.ALONG_X), ("bars", Place.ALONG_Y), ("bars_x", Place.ALONG_X), ("bars_y", Place.ALONG_Y),
    ("top", Place.TOP_X), ("top", Place.TOP_Y),
)  # fmt: skip


def described(run: Run) -> Foundation:
    """Ends the hook quietly where the project describes nothing that can be checked."""
    foundation = run.settings.foundation
    if foundation is None or foundation.mat or foundation.piles:
        raise NotApplicable(say("The project describes no strip or spread footing."))
    return foundation


def lay_out(run: Run) -> Layout:
    foundation, building, code = described(run), run.building, code_of(run)
    if not len(bases := find_bases(building)):
        raise Unsupported(say("The model has no support for a foundation to stand under."))
    if (allowable := foundation.soil.bearing) is None:
        lacking = say("Give the soil's allowable pressure, such as `bearing: 1.5 kgf/cm2`, in `foundation.soil`.")
        raise MissingData("foundation.soil.bearing", lacking)
    plan, given = Plan(bases), Steel()
    lines = plan.lines(building)
    apart = plan.point[
        [at for entry in foundation.footings for at in named(bases, entry.supports, "foundation.footings")]
    ]
    strips = _strips(foundation, plan, [own for own in lines if not np.isin(own, apart).any()], given)
    on_strips = np.isin(plan.point, [point for strip in strips for point in strip.points])
    footings, refused = _footings(foundation, plan, strips, on_strips, given)
    for entry in foundation.dowels:
        for base in named(bases, entry.supports, "foundation.dowels") or range(len(bases)):
            given[f"support/{bases.names[base]}", Place.DOWELS] = entry.bars
    soil, concrete = foundation.soil, foundation.concrete
    layout = Layout(
        bases, plan.point, _loaded_areas(run, bases), pedestals(run, bases), tuple(strips), tuple(footings), (), given,
        tuple(refused),
        f_c=min(concrete.fc or _weakest_column(building, bases), code.largest_fc),
        f_y=min(concrete.Fy, code.largest_fy), cover=concrete.cover,
        allowable=allowable,
        subgrade=soil.subgrade or _SUBGRADE_PER_BEARING * allowable, fill=(soil.fill or 0.0) * soil.weight,
    )  # fmt: skip
    _state_assumptions(run, foundation, layout)
    return replace(layout, ties=tuple(_ties(foundation, plan, lines, layout)))


def _strips(foundation: Foundation, plan: Plan, lines: list[Span], given: Steel) -> list[Strip]:
    spans = entered(plan, lines, foundation.strips, "foundation.strips")
    if foundation.strips and not spans and not foundation.footings:
        raise MissingData("foundation.strips", say("No strip was laid. Give `width` and `depth` in one entry."))
    strips = Network(plan, spans).strips() if spans else []
    for strip, fields in strips:
        given |= {(strip.name, place): fields[name] for name, place in _STRIP_BARS.items() if name in fields}
        for key in given.keys() & {(strip.name, Place.TOP), (strip.name, Place.BOTTOM)}:
            given[key] = _counted(given[key], strip.width, foundation)
    return [strip for strip, _ in strips]


def _footings(
    foundation: Foundation, plan: Plan, strips: list[Strip], on_strips: Flags, given: Steel
) -> tuple[list[Spread], list[tuple[str, Reason]]]:
    bases, fields = plan.bases, dict[int, Fields]()
    for entry in foundation.footings:
        chosen = plan.point[named(bases, entry.supports, "foundation.footings")].tolist()
        if not (chosen := chosen or plan.points[~on_strips[plan.points]].tolist()):
            idle = say("The strips leave no support for the spread footings. Give their `supports`.")
            raise MissingData("foundation.footings", idle)
        for base in chosen:
            own = entry.stated("supports")
            earlier = fields.get(base, {})
            fields[base] = {name: earlier[name] for name in earlier if "bars" not in own or "bars_" not in name} | own
    walled = {int(plan.point[end]) for wall in bases.walls for end in wall.ends}
    footings = [_footing(bases, base, fields[base]) for base in sorted(fields.keys() - walled)]
    outlines = [one.outline for one in footings] + [one.outline for one in strips]
    crowded = {
        base
        for base, one in enumerate(footings)
        if (shapely.area(shapely.intersection(one.outline, outlines)) > 1e-6).sum() > 1
    }
    overlap = say("This footing overlaps another, or a strip. Put both columns on one strip, with `along`.")
    refused: list[tuple[str, Reason]] = [(footings[at].name, Unsupported(overlap)) for at in sorted(crowded)]
    bare = say("No footing stands under this support. Give it one; a wall needs a strip.")
    for base in plan.points[~on_strips[plan.points]].tolist():
        if base in walled or base not in fields:
            refused.append((f"support/{bases.names[base]}", MissingData("foundation", bare)))
    kept = [one for at, one in enumerate(footings) if at not in crowded]
    for one in kept:
        given |= {
            (one.name, place): _counted(bars, one.sides[int(place in (Place.ALONG_X, Place.TOP_X))], foundation)
            for name, place in _FOOTING_BARS
            if (bars := fields[one.base].get(name))
        }
    return kept, refused


def _counted(bars: Bars | SpacedBars, width: float, foundation: Foundation) -> Bars:
    """Bars that are given by their spacing, as the number that fits between the covers."""
    if isinstance(bars, Bars):
        return bars
    room = max(width - 2 * foundation.concrete.cover - bars.diameter, 0)
    return Bars(((int(room / bars.spacing + 1e-6) + 1, bars.diameter),))


def _footing(bases: Bases, base: int, fields: Fields) -> Spread:
    name, angle = f"footing/{bases.names[base]}", float(bases.angle[base])
    length = fields.get("length") or fields.get("width")
    if not (length and fields.get("depth")):
        raise MissingData("foundation.footings", say("Give {name} a `length` and a `depth`.", name=name))
    sides = np.array([length, fields.get("width", length)])
    offset = np.array([fields["offset"].x, fields["offset"].y] if "offset" in fields else [0.0, 0.0])
    if (np.abs(offset) + bases.sides[base] / 2 > sides / 2 + 1e-6).any():
        raise MissingData(
            "foundation.footings", say("The column reaches beyond {name}. Check its size and `offset`.", name=name)
        )
    return Spread(name, base, bases.xyz[base, :2] + turned(angle) @ offset, angle, sides, fields["depth"])


def _ties(foundation: Foundation, plan: Plan, lines: list[Span], layout: Layout) -> Iterator[Tie]:
    outlines, names = {one.base: one.outline for one in layout.footings}, plan.bases.names
    usual = [own for own in lines if outlines.keys() & own]
    for own, fields in sorted(entered(plan, usual, foundation.ties, "foundation.ties", laid=True).items()):
        name, line = f"tie/{names[own[0]]}-{names[own[1]]}", shapely.linestrings(plan.xy[list(own)])
        clear = line - shapely.union_all([outlines.get(end, layout.grid) for end in own])
        places = {"bars": Place.MAIN, "stirrups": Place.STIRRUPS}
        layout.given.update({(name, place): fields[key] for key, place in places.items() if key in fields})
        yield Tie(
            name, own, heading(plan.xy, *own), line.length, clear.length, fields.get("width"), fields.get("depth")
        )


def _loaded_areas(run: Run, bases: Bases) -> Floats:
    """A round column counts as the square of its area, and a steel one reaches halfway to the edge of its plate."""
    building, sides = run.building, np.maximum(bases.sides, _LEAST_SIDE)
    for base in np.flatnonzero(bases.column != NONE).tolist():
        column = bases.column[base]
        section = building.sections[building.members.section[column]]
        if isinstance(section.shape, Circle):
            sides[base] = np.sqrt(section.properties.A)
        elif section.material.kind is MaterialKind.STEEL:
            plates = [(one.plate.length or 0.0, one.plate.width or 0.0) for one in plates_at(run, bases, base)]
            along = np.abs(building.axes[column, 1, :2] @ turned(bases.angle[base])).argmax()
            plate = np.min(plates or [(0.0, 0.0)], axis=0)[:: -1 if along else 1]
            sides[base] = (sides[base] + np.maximum(plate, sides[base])) / 2
    return sides


def _weakest_column(building: Building, bases: Bases) -> float:
    sections = building.members.section[bases.column[bases.column != NONE]]
    materials = [building.sections[section].material for section in sections.tolist()]
    return min((one.fc for one in materials if one.kind is MaterialKind.CONCRETE and one.fc), default=_USUAL_FC)


def _state_assumptions(run: Run, foundation: Foundation, layout: Layout) -> None:
    run.assume(
        say(
            "The model's supports are on top of the footings, which take its reactions as they are. The footings "
            "weigh 25 kN/m³ and carry {fill:.1f} kN/m² of fill, from `foundation.soil.fill`.",
            fill=layout.fill / 1e3,
        )
    )
    if layout.pedestals.any():
        run.assume(
            say(
                "Where a base plate has a `pedestal`, the support is on top of it. The footing takes its weight, and "
                "the moment of the shear over its height."
            )
        )
    if {"fc", "Fy", "cover"} - foundation.concrete.model_fields_set:
        run.assume(
            say(
                "The foundation has fc = {fc:.1f} MPa, fy = {fy:.0f} MPa and {cover:.0f} mm of cover. "
                "`foundation.concrete` changes them.",
                fc=layout.f_c / 1e6, fy=layout.f_y / 1e6, cover=layout.cover * 1e3,
            )
        )  # fmt: skip
    if layout.strips and foundation.soil.subgrade is None:
        run.assume(
            say(
                "The subgrade modulus is taken as {k:.0f} kN/m³, from the bearing pressure. Give the soil report's in "
                "`foundation.soil.subgrade`.",
                k=layout.subgrade / 1e3,
            )
        )
    if layout.footings and not foundation.ties:
        run.assume(
            say("Tie beams are taken to join the footings along every line of columns. Give them in `foundation.ties`.")
        )
    if layout.strips and any(not entry.along for entry in foundation.strips):
        run.assume(
            say(
                "Strips run along every line of columns and under every wall. Compare their schedule with the drawings."
            )
        )
