"""Masses of steel members, plates and anchor rods."""

from collections.abc import Iterator

from ostovar.model.building import MemberKind
from ostovar.model.built_up import BuiltUpI, DoubleChannel
from ostovar.model.materials import MaterialKind
from ostovar.report.quantities.bill import STEEL_DENSITY, Quantities, per_metre
from ostovar.report.quantities.concrete import ELEMENTS, net_lengths
from ostovar.report.records import HAIR, Records, Row
from ostovar.report.stored_words import Says
from ostovar.text import say

_PLATES = ("gusset", "top_plate", "bottom_plate", "flange_plates", "web_plate", "angles", "seat", "seat.stiffener")


def add_members(records: Records, bill: Quantities) -> None:
    kinds, unknown = records.geometry.members.kind.tolist(), 0
    for at, (section, length) in enumerate(zip(records.sections, net_lengths(records).tolist(), strict=True)):
        unknown += not section.area or section.material_kind not in (MaterialKind.STEEL, MaterialKind.CONCRETE)
        if section.material_kind is not MaterialKind.STEEL or not section.area:
            continue
        volume, shape, given = section.area * length, section.shape, records.fittings.get(at, {})
        if given.get("cover_length") and isinstance(shape, BuiltUpI | DoubleChannel):
            plates = sum(plate.area for plate in (shape.top, shape.bottom) if plate)
            volume -= plates * max(length - given["cover_length"], 0)
        bill.sections[ELEMENTS[MemberKind(kinds[at])], section.name].add(1, length, volume * STEEL_DENSITY)
        if spacing := given.get("battens_spacing"):
            sizes = (given[f"battens_{size}"] for size in ("length", "height", "thickness"))
            bill.add_plates("battens", 2 * (int(length / spacing + HAIR) + 1), *sizes)
    if unknown:
        bill.left_out.append(say("{count} members of an unknown section or material", count=unknown))
    if records.rows("steel.joists") or records.rows("steel.stringers"):
        bill.left_out.append(say("the steel joists and stringers that the model does not draw"))
    meshes = {row["mesh"] for row in records.rows("concrete.floor-mesh")}
    for row in records.rows("steel.joists"):
        if row["mesh"] and row["mesh"] not in meshes:
            bill.left_out.append(say("the mesh {mesh} over joists {name}", mesh=row["mesh"], name=row["name"]))


def add_base_plates(records: Records, bill: Quantities) -> None:
    for row in records.base_plates:
        count, sizes = row["count"], [row[f"plate_{size}"] for size in ("length", "width", "thickness")]
        if all(sizes):
            bill.add_plates("base-plates", count, *sizes)
            for pieces, *blank in _fittings(row):
                bill.add_plates("stiffeners", round(count * pieces), *blank)
        if row["rods_count"] and row["rods_length"]:
            rods, size = round(count * row["rods_count"]), row["rods_diameter"]
            bill.rods[size].add(rods, rods * row["rods_length"], rods * row["rods_length"] * per_metre(size))
        if not all(sizes) or not row["rods_count"] or not row["rods_length"]:
            bill.left_out.append(say("the parts of base plate {name} that have no size", name=row["type"]))


def _fittings(row: Row) -> Iterator[tuple[float, float, float, float]]:
    """The number, length, width and thickness of each kind of stiffener and shear key, as rectangles."""
    if (count := row["stiffeners_count"]) and row["column_depth"]:
        for plate, column in (("plate_length", "column_depth"), ("plate_width", "column_width")):
            yield 2 * count, max(row[plate] - row[column], 0) / 2, row["stiffeners_height"], row["stiffeners_thickness"]
            if Says.YES.of(row["stiffeners_inside"]):
                yield 1, row[column], row["stiffeners_height"], row["stiffeners_thickness"]
    if row["shear_key_width"]:
        yield (
            2,
            row["shear_key_width"],
            row["shear_key_depth"] + (row["concrete_grout"] or 0),
            row["shear_key_thickness"],
        )


def add_connections(records: Records, bill: Quantities) -> None:
    places = {row["name"]: row["count"] for row in records.rows("steel.connections")}
    unsized: dict[str, None] = {}
    stiffened = {row["name"] for row in records.rows("steel.connection-parts") if row["part"] == "seat.stiffener"}
    legs = {row["name"]: row["length"] for row in records.rows("steel.connection-parts") if row["part"] == "seat.weld"}
    for row in records.rows("steel.connection-parts"):
        name, part, (count, length, width, thickness) = (
            row["name"],
            row["part"],
            (row[key] for key in ("count", "length", "width", "thickness")),
        )
        if part in _PLATES and count and length and width and thickness:
            # An angle counts as its two legs.
            width *= 2 if part == "angles" else 1
            length += (legs.get(name) or 0) * (part == "seat" and name not in stiffened)
            bill.add_plates("connections", round(count * places.get(name, 0)), length, width, thickness)
        elif part in (*_PLATES, "continuity_plates", "doubler"):
            unsized[name] = None
    if unsized:
        bill.left_out.append(say("the plates of {names} whose length is not given", names=", ".join(unsized)))
    if bill.sections and "connections" in records.report.not_verified:
        bill.left_out.append(say("the connections that the project does not describe"))
