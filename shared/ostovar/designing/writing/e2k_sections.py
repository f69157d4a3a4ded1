"""The records that define a new section in an ETABS text model, after the section that it replaces."""

from math import pi, sqrt
from typing import NamedTuple

from ostovar.designing.writing.e2k_text import ModelText, quoted, with_values
from ostovar.designing.writing.revision import NewSection, free_name
from ostovar.model.materials import MaterialKind
from ostovar.model.sections import BeamBars, ColumnBars, Section
from ostovar.model.shapes import Box, Circle, IShape, Pipe, Rectangle, Shape
from ostovar.readers.e2k.fields import Fields, Record
from ostovar.readers.e2k.section_definitions import MODIFIERS
from ostovar.readers.grid.entries import SectionEntry
from ostovar.readers.grid.schema import Definitions
from ostovar.readers.grid.sections import Sections
from ostovar.readers.grid.shapes import shape_of
from ostovar.readers.yaml_text import Document

_PLATES = {"D": "depth", "B": "width", "TF": "tf", "TW": "tw"}
_NATIVE: dict[type, tuple[str, str, dict[str, str]]] = {
    Rectangle: ("Concrete Rectangular", "Rectangular", {"D": "depth", "B": "width"}),
    Circle: ("Concrete Circle", "Circle", {"D": "depth"}),
    IShape: ("Steel I/Wide Flange", "I/Wide Flange", _PLATES | {"R": "fillet"}),
    Box: ("Steel Tube", "Box/Tube", _PLATES),
    Pipe: ("Steel Pipe", "Pipe", {"D": "depth", "T": "thickness"}),
}
"""The shape's word, its word in version 9, and its dimensions."""
_ANY_MATERIALS = {"C": {"type": "concrete", "fc": "25 MPa"}, "R": {"type": "rebar", "Fy": "400 MPa"}}
_DEFAULT_TIE_AREA, _DEFAULT_TIE_SPACING = 78.5e-6, 0.15


class Records(NamedTuple):
    frame: tuple[str, ...]
    concrete: tuple[str, ...]
    is_general: bool
    """ETABS gets the properties alone, so the project file must give the shape."""


def section_records(model: ModelText, new: NewSection, old: Section) -> Records:
    shape = shape_of(SectionEntry.model_validate(new.fields))
    is_concrete = old.material.kind == MaterialKind.CONCRETE
    native = type(shape) in _NATIVE and is_concrete == isinstance(shape, Rectangle | Circle)
    frame = [f"MATERIAL {quoted(old.material.name)}  {_native(model, shape) if native else _general(model, shape)}"]
    own = _fields(model, "FRAMESECTION", old.name)
    if modifiers := " ".join(f"{key} {own.text(key)}" for key in MODIFIERS if key in own):
        frame.append(modifiers)
    tails = model.tails("CONCRETESECTION", old.name) if is_concrete else []
    changes = _bars(model, new, _fields(model, "CONCRETESECTION", old.name)) if tails else {}
    return Records(tuple(frame), tuple(with_values(tail, changes) for tail in tails), not native)


def wall_records(model: ModelText, old: str, thickness: float) -> list[str]:
    changes = dict.fromkeys(("WALLTHICKNESS", "SLABTHICKNESS", "TM", "TB"), model.length(thickness))
    return [with_values(tail, changes) for tail in model.tails("SHELLPROP", old)]


def _fields(model: ModelText, word: str, name: str) -> Fields:
    return Fields([Record(0, name, tail) for tail in model.tails(word, name)], name, model.source.file)


def _native(model: ModelText, shape: Shape) -> str:
    word, old_word, dimensions = _NATIVE[type(shape)]
    sizes = (f"{key} {model.length(size)}" for key, name in dimensions.items() if (size := getattr(shape, name)))
    return f"SHAPE {quoted(old_word if model.is_old else word)}  {' '.join(sizes)}"


def _general(model: ModelText, shape: Shape) -> str:
    own, sides = shape.properties, ("",) if model.is_old else ("POS", "NEG")
    by_power = {
        1: {"D": shape.depth, "B": shape.width, "R33": sqrt(own.I33 / own.A), "R22": sqrt(own.I22 / own.A)},
        2: {"AREA": own.A, "AS2": own.As2, "AS3": own.As3},
        3: {f"S{axis}{side}": S for axis, S in (("33", own.S33), ("22", own.S22)) for side in sides}
        | {"Z33": own.Z33, "Z22": own.Z22},
        4: {"I33": own.I33, "I22": own.I22, "TORSION": own.J},
    }
    sizes = (f"{key} {model.length(size, power)}" for power, of in by_power.items() for key, size in of.items())
    return f'SHAPE "General"  {" ".join(sizes)}'


def _bars(model: ModelText, new: NewSection, old: Fields) -> dict[str, str | None]:
    bars = _laid_out(new, beam=old.choice("TYPE") == "BEAM")
    if isinstance(bars, BeamBars):
        areas = zip(("ATI", "ATJ", "ABI", "ABJ"), (*bars.top, *bars.bottom), strict=True)
        return {key: model.length(area, 2) for key, area in areas}
    assert isinstance(bars, ColumnBars)
    return {
        "PATTERN": quoted(f"C-{bars.on_circle}" if bars.on_circle else f"R-{bars.along_depth}-{bars.along_width}"),
        "DESIGNCHECK": quoted("CHECK" if bars.given else "DESIGN"),
        "LONGBARAREA": model.length(bars.bar_area, 2),
        "REBAR": quoted(_bar_size(model, bars.bar_area)) if "REBAR" in old else None,
        "CORNERBARAREA": None,
        "CORNERREBAR": None,
        # The old ties say nothing of the new section. These count as not given.
        "CONFINEBARAREA": model.length(_DEFAULT_TIE_AREA, 2),
        "CONFINEBARSPACING": model.length(_DEFAULT_TIE_SPACING),
        "NUMCONFINEBARS2": "3",
        "NUMCONFINEBARS3": "3",
    }


def _laid_out(new: NewSection, beam: bool) -> ColumnBars | BeamBars | None:
    """As a project file would lay them out."""
    entry = {key: value for key, value in new.fields.items() if key not in (("bars",) if beam else ("top", "bottom"))}
    definitions = Definitions.model_validate({"materials": _ANY_MATERIALS, "sections": {new.name: entry}})
    sections = Sections(definitions, Document({}, new.name))
    return sections.made[sections.index(new.name, beam)].bars


def _bar_size(model: ModelText, area: float) -> str:
    """Version 9 names its bars."""
    diameter = 2 * sqrt(area / pi)
    name = free_name(f"T{diameter * 1e3:.0f}", model.source.definitions("REBARDEFINITION"))
    model.define("REBARDEFINITION", name, [f"AREA {model.length(area, 2)}  DIA {model.length(diameter)}"])
    return name
