"""A report's `geometry`, as columns of JSON."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np
import orjson

from ostovar.arrays import Flags, Ints
from ostovar.model import built_up, shapes
from ostovar.model.building import AreaKind, GridLine, Storey
from ostovar.model.materials import MaterialKind
from ostovar.report.geometry import DrawnArea, DrawnMembers, DrawnSection, DrawnSupports, Geometry

Json = dict[str, Any]
_SHAPES = {
    "rectangle": shapes.Rectangle,
    "circle": shapes.Circle,
    "pipe": shapes.Pipe,
    "i": shapes.IShape,
    "unequal-i": shapes.UnequalI,
    "tapered-i": shapes.TaperedI,
    "box": shapes.Box,
    "tube": shapes.Tube,
    "channel": shapes.Channel,
    "tee": shapes.Tee,
    "angle": shapes.Angle,
    "double-angle": shapes.DoubleAngle,
    "general": shapes.General,
    "built-up-i": built_up.BuiltUpI,
    "double-channel": built_up.DoubleChannel,
    "plate": built_up.Plate,
    "properties": shapes.Properties,
}
_NAMES = {shape: name for name, shape in _SHAPES.items()}
_BITS = 1 << np.arange(6)


def write_geometry(geometry: Geometry) -> orjson.Fragment:
    members, supports = geometry.members, geometry.supports
    document = {
        "storeys": _columns(Storey, geometry.storeys),
        "grid": _columns(GridLine, geometry.grid),
        "joints": geometry.xyz.tolist(),
        "members": {
            "name": members.names,
            **{name: getattr(members, name).tolist() for name in ("storey", "kind", "ends", "section", "angle")},
            "releases": (members.releases @ _BITS).tolist(),
            "end_offsets": members.end_offsets.tolist(),
        },
        "sections": _columns(DrawnSection, geometry.sections)
        | {"shape": [_write_shape(section.shape) for section in geometry.sections]},
        "areas": _columns(DrawnArea, geometry.areas),
        "supports": {
            "name": supports.names,
            "joint": supports.joints.tolist(),
            "restraints": (supports.restraints @ _BITS).tolist(),
        },
    }
    # A reader may leave NumPy's scalars in the model.
    return orjson.Fragment(orjson.dumps(document, option=orjson.OPT_SERIALIZE_NUMPY))


def read_geometry(document: Json) -> Geometry:
    members, supports = document["members"], document["supports"]
    return Geometry(
        storeys=tuple(Storey(**row) for row in _rows(document["storeys"])),
        grid=tuple(GridLine(**row) for row in _rows(document["grid"])),
        xyz=np.array(document["joints"], float).reshape(-1, 3),
        members=DrawnMembers(
            names=members["name"],
            storey=_ints(members["storey"]),
            kind=_ints(members["kind"]),
            ends=_ints(members["ends"]).reshape(-1, 2),
            section=_ints(members["section"]),
            angle=np.array(members["angle"], float),
            releases=_flags(members["releases"]).reshape(-1, 2, 6),
            end_offsets=np.array(members["end_offsets"], float).reshape(-1, 2),
        ),
        sections=[_read_section(row) for row in _rows(document["sections"])],
        areas=[_read_area(row) for row in _rows(document["areas"])],
        supports=DrawnSupports(supports["name"], _ints(supports["joint"]), _flags(supports["restraints"])),
    )


def _columns(record: Any, rows: Iterable[object]) -> Json:
    return {column.name: [getattr(row, column.name) for row in rows] for column in fields(record)}


def _rows(columns: Mapping[str, list[Any]]) -> Iterator[Json]:
    return (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))


def _ints(listed: list[Any]) -> Ints:
    return np.array(listed, np.intp)


def _flags(listed: list[Any]) -> Flags:
    return np.asarray(_ints(listed)[..., None] & _BITS > 0)


def _write_shape(part: Any) -> Any:
    if not is_dataclass(part):
        return part if isinstance(part, str | int | float) else None
    dimensions = {one.name: _write_shape(getattr(part, one.name)) for one in fields(part) if one.init}
    return {"type": _NAMES[type(part)], **dimensions} if type(part) in _NAMES else None


def _read_shape(part: Any) -> Any:
    if not isinstance(part, dict):
        return part
    return _SHAPES[part["type"]](**{name: _read_shape(value) for name, value in part.items() if name != "type"})


def _read_section(row: Json) -> DrawnSection:
    typed: Json = {"material_kind": MaterialKind(row["material_kind"]), "shape": _read_shape(row["shape"])}
    return DrawnSection(**row | typed)


def _read_area(row: Json) -> DrawnArea:
    made_of = row["material_kind"] and MaterialKind(row["material_kind"])
    typed: Json = {"kind": AreaKind(row["kind"]), "material_kind": made_of}
    return DrawnArea(**row | typed)
