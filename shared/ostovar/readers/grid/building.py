"""Makes the Building that a project file describes."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ostovar.model.building import AreaKind, Building, Diaphragm, GridLine, MemberKind, Storey
from ostovar.model.notes import Notice
from ostovar.model.offsets import automatic_end_offsets
from ostovar.readers.grid import loads
from ostovar.readers.grid.areas import Panel, Surfaces
from ostovar.readers.grid.layout import Layout
from ostovar.readers.grid.lines import Framing
from ostovar.readers.grid.named_loads import named_loads
from ostovar.readers.grid.plan import Plan
from ostovar.readers.grid.schema import Description
from ostovar.readers.grid.sections import Sections
from ostovar.readers.grid.spots import Numbering
from ostovar.readers.validation import validated
from ostovar.readers.yaml_text import Document
from ostovar.text import say

_BASE = "Base"


def grid_building(document: Document, fields: object) -> Building:
    description = validated(Description, document, fields)
    analysis, rigid = description.analysis, description.analysis.diaphragm == "rigid"
    plan, sections = Plan(description, document), Sections(description, document)
    layout = Layout(description, document, plan, sections)
    framing, panels = Framing(layout, plan, document), Surfaces(layout, plan, sections, document, rigid=rigid).panels
    ends = [end for line in framing.lines for end in line.ends]
    numbering = Numbering(plan, (*ends, *(s for one in panels for s in one.corners), *loads.loaded_spots(layout, plan)))
    on_floors = {spot for one in panels if one.area.kind == AreaKind.FLOOR for spot in one.corners}
    joints, members = numbering.joints(layout, on_floors), framing.members(numbering.index, sections)
    top_aligned = members.kind == MemberKind.BEAM
    offsets = automatic_end_offsets(
        joints.xyz, members.ends, members.kind, members.angle, members.section, sections.made, top_aligned
    )
    patterns = loads.gravity_patterns(layout, plan, framing.lines, panels, numbering.index)
    return Building(
        storeys=_storeys(description, plan),
        joints=joints,
        members=replace(members, end_offsets=offsets),
        sections=tuple(sections.made),
        areas=tuple(replace(one.area, corners=tuple(numbering.index[s] for s in one.corners)) for one in panels),
        diaphragms=(Diaphragm("D1", rigid),),
        patterns=patterns | loads.earthquake_patterns(analysis.earthquakes, plan, document),
        mass_source=loads.mass_source(analysis.mass, patterns),
        p_delta=loads.pattern_factors(analysis.p_delta, patterns),
        named_loads=named_loads(description.loads, layout, framing.lines, panels, document),
        grid=(
            *(GridLine(name, x, 0.0, math.pi / 2) for name, x in description.grid.x.items()),
            *(GridLine(name, 0.0, y, 0.0) for name, y in description.grid.y.items()),
        ),
        notices=(*sections.notices, *_assumptions(layout, plan, numbering, panels, document, rigid)),
    )


def _storeys(description: Description, plan: Plan) -> tuple[Storey, ...]:
    above = [Storey(entry.name, z, entry.height) for entry, z in zip(description.storeys, plan.levels[1:], strict=True)]
    base = _BASE
    while base in plan.storey_names:
        base += "0"
    return (Storey(base, 0.0, 0.0), *above)


def _assumptions(
    layout: Layout, plan: Plan, numbering: Numbering, panels: list[Panel], document: Document, rigid: bool
) -> Iterator[Notice]:
    if any(point not in layout.supports for point in numbering.bases.values()):
        assumed = say("Column bases for which `supports` gives nothing are assumed fixed.")
        yield Notice("assumed-supports", assumed, document.file, document.line("supports"))
    if layout.named:
        left_out = say("Loads given by name come from the code set, so `ostovar analyze` leaves them out.")
        yield Notice("named-loads", left_out, document.file, document.line("loads"))
    floored = {cell.storey for cell in layout.floors}
    for number, name in enumerate(plan.storey_names, start=1):
        if rigid and number not in floored:
            assumed = say("Storey {name} has no floor, yet is taken as a rigid diaphragm.", name=name)
            yield Notice("storey-without-floor", assumed, document.file, document.line("floors"))
    for bay in loads.unloaded_floors(layout, panels):
        storey = plan.storey_names[bay.storey - 1]
        warning = say("Floor {name} carries no live, roof live or snow load.", name=f"{storey}/{plan.place_label(bay)}")
        yield Notice("floor-without-live-load", warning, document.file, document.line("loads"))
