"""What a building takes of each thing that has a price, by its bill of quantities."""

from collections.abc import Mapping

import numpy as np

from ostovar.model.building import AreaKind, MemberKind
from ostovar.model.built_up import is_welded
from ostovar.model.materials import MaterialKind
from ostovar.model.shapes import Circle
from ostovar.report.geometry import geometry_of
from ostovar.report.quantities import quantities
from ostovar.report.quantities.concrete import net_lengths
from ostovar.report.records import Records
from ostovar.report.report import BuildingSummary, Report
from ostovar.rules.session import Session


def amounts(report: Report) -> dict[str, float]:
    """By the names of `Prices`. Plates and rods count as built-up steel."""
    bill, records = quantities(report), Records(report)
    welded = {one.name for one in records.geometry.sections if one.shape and is_welded(one.shape)}
    rolled = sum(own.mass for (_, name), own in bill.sections.items() if name not in welded)
    return {
        "concrete": bill.concrete_volume,
        "formwork": _formwork(records),
        "rebar": bill.bar_mass,
        "steel": float(rolled),
        "built_up": max(bill.steel_mass - rolled, 0.0),
    }


def cost_of(session: Session, prices: Mapping[str, float]) -> float:
    """Of what the hooks that have run have scheduled."""
    building = session.project.building
    assert building is not None, "a design has a model"
    bare = Report(
        "", "", "", "", BuildingSummary(0, 0.0, {}), (), schedules=list(session.schedules.values()),
        geometry=geometry_of(building, session.wall_parts),
    )  # fmt: skip
    return sum(prices[item] * amount for item, amount in amounts(bare).items())


def _formwork(records: Records) -> float:
    """Round a column, under and beside a beam, and on both faces of a wall."""
    geometry, found = records.geometry, 0.0
    for section, kind, length in zip(
        records.sections, geometry.members.kind, net_lengths(records).tolist(), strict=True
    ):
        if section.material_kind is MaterialKind.CONCRETE:
            girth = 2 * section.depth + section.width * (1 if kind == MemberKind.BEAM else 2)
            found += length * (np.pi * section.depth if isinstance(section.shape, Circle) else girth)
    for area in geometry.areas:
        if area.kind is AreaKind.WALL and area.material_kind is MaterialKind.CONCRETE:
            found += 2 * geometry.surface(area)
    return float(found)
