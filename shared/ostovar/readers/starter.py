"""A commented project file for an ETABS model. What the model only suggests is left as a comment, to be confirmed."""

import json
import textwrap
from collections.abc import Iterator, Mapping

import numpy as np

from ostovar.arrays import Floats
from ostovar.model.building import AreaKind, Building, MemberKind
from ostovar.model.loads import AXES
from ostovar.model.materials import MaterialKind
from ostovar.text import Language, Text, say

_WIDTH = 110
_ISOLATES = dict.fromkeys(map(ord, "\u2068\u2069"))


def starter_file(building: Building, model: str, given: Mapping[str, str | None], language: Language) -> str:
    """`model` is its path from the file's folder. `given` may hold the `city`, the `soil` and the `system`."""
    lines: list[str] = []
    for part in _parts(building, model, given):
        if isinstance(part, Text):
            lines += ["", *(f"# {line}" for line in textwrap.wrap(part.say(language).translate(_ISOLATES), _WIDTH))]
        else:
            lines.append(part.rstrip())
    return "\n".join(lines[1:]) + "\n"


def _parts(building: Building, model: str, given: Mapping[str, str | None]) -> Iterator[Text | str]:
    """Explanations, and the lines that they explain."""
    yield say(
        "The model has {storeys} storeys and is {height:.1f} m high, with {columns} columns, {beams} beams, "
        "{braces} braces and {walls} walls. To use a field that starts with #, remove the #.",
        storeys=len(building.storeys) - 1, height=building.height, **building.counts,
    )  # fmt: skip
    yield f"model: {_quoted(model)}"
    yield "# name:"
    yield say("Needed: the city, in Persian or English (or A, such as 0.30), and the soil type, from I to IV.")
    yield "site:"
    yield from (f"  {key}: {_quoted(given.get(key))}" for key in ("city", "soil"))
    yield from ("  # province:", "  # snow_zone: 4", "  # wind: 100 km/h")
    if system := given.get("system"):
        yield say("What resists earthquake load.")
        yield f"system: {_quoted(system)}"
    else:
        yield say(
            "Needed: what resists earthquake load. The members suggest this. Confirm it from the drawings, with its "
            "ductility: ordinary, intermediate or special."
        )
        yield f"# system: {{{', '.join(f'{axis}: {_likely_system(building, at)}' for at, axis in enumerate(AXES))}}}"
    yield say(
        "The use sets live loads and importance: school, residential, office, hospital, assembly, library, store."
    )
    yield "use: school"
    yield say("Whether infill walls restrain the frames.")
    yield "# infill: false"
    yield say("The code set that the building was designed to. Bars that the model lacks are designed under it.")
    yield "# designed_to: ir-1388"
    yield say(
        "The load patterns, with the types that the model gives them. Under `patterns`, correct one that misleads."
    )
    yield from (f"#   {_quoted(name)} ({pattern.type})" for name, pattern in building.patterns.items())
    yield from _lacking(building)
    yield say(
        "Bars, connections, base plates and foundations are verified only when they are described here. "
        "`ostovar schema` lists the fields."
    )


def _lacking(building: Building) -> Iterator[Text | str]:
    if unknown := [section.name for section in building.sections if section.shape is None or section.bounds]:
        yield say("Needed: the model does not say what these sections are. Give each, as in IPE240 or 2IPE180 c/c150.")
        yield from ("# sections:", *(f"#   {_quoted(name)}:" for name in unknown))
    if absent := [name for name, spectrum in building.cases.spectra.items() if spectrum.gap]:
        yield say("The model does not hold these spectra. To run its own spectrum cases, name a file for each.")
        yield from ("# spectra:", *(f"#   {_quoted(name)}:" for name in absent))


def _likely_system(building: Building, axis: int) -> str:
    def runs_this_way(points: Floats) -> bool:
        return bool(np.ptp(points[:, axis]) > np.ptp(points[:, 1 - axis]))

    xyz, columns = building.joints.xyz, building.select(MemberKind.COLUMN)
    if any(area.kind == AreaKind.WALL and runs_this_way(xyz[list(area.corners)]) for area in building.areas):
        return "rc-walls-intermediate"
    if any(runs_this_way(xyz[ends]) for ends in building.members.ends[building.select(MemberKind.BRACE)]):
        return "steel-braced-ordinary"
    of_steel = len(building.select(MemberKind.COLUMN, material=MaterialKind.STEEL))
    return f"{'steel' if 2 * of_steel > len(columns) else 'rc'}-moment-intermediate"


def _quoted(text: str | None) -> str:
    """JSON's strings are YAML's too."""
    if not text:
        return ""
    is_plain = text.translate(dict.fromkeys(map(ord, "-+._ \u200c"))).isalnum() and text[0].isalnum()
    return text if is_plain and text.lower() != "null" else json.dumps(text, ensure_ascii=not text.isprintable())
