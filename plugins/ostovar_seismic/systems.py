"""Whether the declared lateral system is allowed, and whether it is the one in the model."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from ostovar.plugin import (
    AXES,
    AreaKind,
    Axis,
    Building,
    Check,
    Distance,
    Flag,
    Floats,
    Ints,
    MaterialKind,
    MemberKind,
    MissingData,
    NonNegative,
    Number,
    Positive,
    Require,
    Rule,
    Run,
    Text,
    Unsupported,
    shared_rule,
)
from ostovar_seismic.base_shear import has_storeys, is_sited
from ostovar_seismic.basis import Basis, basis_of
from ostovar_seismic.framing import moment_beams, steel_braces, upright
from ostovar_seismic.layout.elements import ElementKind, find_elements, near_in_plan
from ostovar_seismic.levels import LOWEST_STOREY, Levels
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.text import say

_SHALLOW = 0.299


@shared_rule(
    "seismic.flat-slab",
    Text("Limit of flat slabs as a moment frame", "محدودیت دال تخت به‌عنوان قاب خمشی"),
    s=say("share of the columns that no beam of 300 mm or more frames into, in this direction"),
    s_max=say("share beyond which the floors are flat slabs"),
    n_max=say("most storeys allowed"),
    H_max=say("height up to which any number of storeys is allowed"),
)
def flat_slab(
    s: NonNegative[Number], n_s: Positive[Number], H: Positive[Distance], s_max: Number, n_max: Number, H_max: Distance
) -> Require:
    allowed = (n_s <= n_max) | (H <= H_max)
    remedy = say("Walls or braces must take the earthquake of a building with flat slabs or shallow beams.")
    return Require(allowed, applies=s > s_max, remarks={~allowed: remedy})


@shared_rule(
    "seismic.storey-limit",
    Text("Most storeys without a special frame or a dual system", "حداکثر طبقات بدون قاب خمشی ویژه یا سیستم دوگانه"),
    n_max=say("most storeys allowed"),
    exempt=say("the system is a special moment frame or a dual system"),
)
def storey_limit(n_s: Positive[Number], exempt: Flag, n_max: Number) -> Check:
    return Check(demand=n_s, capacity=n_max, applies=~exempt)


def check_each_direction(run: Run, rule: Rule, inputs: Callable[[Run, Basis], Mapping[str, float]]) -> None:
    """Of stacked systems, the graver result is kept. Without a site there is none: the base shear asks for it."""
    for axis in AXES if has_storeys(run) and run.settings.site else ():
        with run.guard(rule, [axis]):
            basis = basis_of(run, axis)
            for system in basis.systems:
                run.check(rule, [axis], **inputs(run, replace(basis, system=system)))


def height_inputs(run: Run, basis: Basis) -> dict[str, float]:
    return {"H": run.need(Levels).H, "H_m": basis.row["H_m"]}


def storey_inputs(run: Run, basis: Basis) -> dict[str, float]:
    return {"n_s": run.need(Levels).count, "exempt": len(basis.parts) > 1 or basis.system.endswith("-moment-special")}


def check_flat_slabs(run: Run, rule: Rule) -> None:
    building = run.building
    for axis in sway_axes(building) if is_sited(run) else ():
        if (basis := basis_of(run, axis)).system.startswith("rc-moment-") and len(basis.parts) == 1:
            with run.guard(rule, [axis]):
                levels = run.need(Levels)
                s = _share_without_beams(building, axis, levels.storeys[levels.full_storeys])
                run.check(rule, [axis], s=s, n_s=levels.count, H=levels.H)


def _share_without_beams(building: Building, axis: Axis, storeys: Ints) -> float:
    """In the worst of these storeys. Beams are matched to columns in plan, as they may be drawn below their level."""
    members, xyz, beams = building.members, building.joints.xyz, moment_beams(building, axis)
    deep = np.array([not section.shape or section.shape.depth > _SHALLOW for section in building.sections])
    beams = beams[deep[members.section[beams]]]
    columns = building.select(MemberKind.COLUMN, material=MaterialKind.CONCRETE)
    tops, storey = xyz[upright(building, columns)[:, 1]], members.storey[columns]
    at_floor = abs(tops[:, 2] - np.array([one.elevation for one in building.storeys])[storey]) < 1e-3
    ends = xyz[members.ends[beams].ravel(), :2]
    bare = ~near_in_plan(tops[:, :2], storey, ends, members.storey[beams].repeat(2))
    without, every = (np.bincount(storey, one, len(building.storeys))[storeys] for one in (bare & at_floor, at_floor))
    return float((without / np.maximum(every, 1)).max())


def check_modelled(run: Run, rule: Rule) -> None:
    building = run.building
    for axis in AXES:
        declared: str | None = getattr(run.settings.system, axis)
        if axis not in sway_axes(building):
            message = say(
                "The model is a plane frame: nothing in it is checked for the earthquake along {axis}.", axis=axis
            )
            run.skip(rule, [axis], Unsupported(message))
        elif declared:
            lower = run.settings.lower and getattr(run.settings.lower.system, axis)
            parts = f"{declared}+{lower or declared}".split("+")
            counts = {part: _count(building, axis, part) for part in parts}
            if fault := _mismatch(building, axis, counts, run.settings.seismic.base_level or 0.0):
                run.skip(rule, [axis], MissingData(f"system.{axis}", fault))
            else:
                run.check(rule, [axis], n_e=min(counts.values()))


def _count(building: Building, axis: Axis, part: str) -> int:
    if "-moment-" in part:
        return len(moment_beams(building, axis, MaterialKind.STEEL if "steel" in part else MaterialKind.CONCRETE))
    if "-braced-" in part:
        return len(steel_braces(building, axis))
    return len(_wall_tops(building, axis))


def _wall_tops(building: Building, axis: Axis) -> Floats:
    """Of the panels that resist this direction, above the base."""
    if not any(area.kind is AreaKind.WALL for area in building.areas):
        return np.empty(0)
    elements = find_elements(building, dict.fromkeys(AXES, False))
    walls = (elements.kind == ElementKind.WALL) & elements.resist(axis)
    return np.extract(walls, elements.top) - building.storeys[0].elevation


def _mismatch(building: Building, axis: Axis, counts: Mapping[str, int], base: float) -> Text | None:
    if absent := [part for part, count in counts.items() if not count]:
        return say(
            "The model has no members of {system} along {axis}. Give the system that it has as `system.{axis}`.",
            system=absent[0],
            axis=axis,
        )
    if len(steel_braces(building, axis)) and not any("-braced-" in part for part in counts):
        return say(
            "The model has steel braces along {axis}, and `system.{axis}` has none. Give the system that it has.",
            axis=axis,
        )
    walls = (_wall_tops(building, axis) > base + LOWEST_STOREY).any()
    if walls and not any("-walls-" in part for part in counts):
        return say(
            "The model has walls along {axis}, and `system.{axis}` has none. Give the system that it has or, for "
            "basement walls, `lower` or `seismic.base_level`.",
            axis=axis,
        )
    return None
