"""The input as tables, for the calculation book."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ostovar.model.building import NONE, Building
from ostovar.model.loads import PatternType, SeismicCoefficient
from ostovar.model.materials import MaterialKind
from ostovar.model.project import Project
from ostovar.model.sections import AreaAction
from ostovar.model.settings import Settings, Site
from ostovar.rules.schedules import Cell, Column, Schedule
from ostovar.text import Text, say

_USES = {
    "school": say("School"),
    "residential": say("Residential"),
    "office": say("Office"),
    "hospital": say("Hospital"),
    "assembly": say("Assembly"),
    "library": say("Library"),
    "store": say("Store"),
}
_SYSTEMS = {
    "rc-moment": say("Concrete moment frame"),
    "steel-moment": say("Steel moment frame"),
    "rc-walls": say("Concrete shear walls"),
    "rc-bearing-walls": say("Concrete bearing walls"),
    "steel-braced": say("Steel braced frame"),
}
_DUCTILITIES = {
    "ordinary": say("ordinary"),
    "intermediate": say("intermediate"),
    "special": say("special"),
    "eccentric": say("eccentric"),
}
_MATERIALS = {
    MaterialKind.CONCRETE: say("Concrete"),
    MaterialKind.STEEL: say("Steel"),
    MaterialKind.REBAR: say("Reinforcing bar"),
    MaterialKind.OTHER: say("Other"),
}
_ACTIONS = {
    AreaAction.ONE_WAY: say("One-way"),
    AreaAction.TWO_WAY: say("Two-way"),
    AreaAction.SHELL: say("Shell"),
}
_PATTERNS = {
    PatternType.DEAD: say("Dead"),
    PatternType.SUPER_DEAD: say("Superimposed dead"),
    PatternType.LIVE: say("Live"),
    PatternType.REDUCIBLE_LIVE: say("Reducible live"),
    PatternType.ROOF_LIVE: say("Roof live"),
    PatternType.SNOW: say("Snow"),
    PatternType.WIND: say("Wind"),
    PatternType.SEISMIC: say("Earthquake"),
    PatternType.SEISMIC_DRIFT: say("Earthquake for drift"),
    PatternType.NOTIONAL: say("Notional"),
    PatternType.OTHER: say("Other"),
}
_NAME, _STOREY = Column("name", say("Name")), Column("storey", say("Storey"))
_MATERIAL, _COUNT = Column("material", say("Material")), Column("count", say("Count"))
_PATTERN, _KIND = Column("pattern", say("Load pattern")), Column("kind", say("Kind"))


def input_tables(project: Project) -> list[Schedule]:
    tables = [_settings(project.settings), _storeys(project)]
    if building := project.building:
        tables += [table(building) for table in (_materials, _sections, _areas, _patterns, _loads)]
    return [table for table in tables if table.rows]


def _system(name: str | None) -> Text | None:
    if not name:
        return None
    parts = [(_SYSTEMS[family], _DUCTILITIES[kind]) for family, kind in (p.rsplit("-", 1) for p in name.split("+"))]
    return Text(" + ".join(f"{a.en}, {b.en}" for a, b in parts), " + ".join(f"{a.fa} {b.fa}" for a, b in parts))


def _settings(settings: Settings) -> Schedule:
    site = settings.site or Site()
    infill = None if settings.infill is None else say("Yes") if settings.infill else say("No")
    given: list[tuple[Column, Cell]] = [
        (Column("use", say("Use")), _USES[settings.use]),
        (Column("city", say("City")), site.city),
        (Column("province", say("Province")), site.province),
        (Column("A", say("Design base acceleration ratio")), site.A),
        (Column("soil", say("Soil type")), site.soil),
        (Column("Vs", say("Shear-wave velocity"), "m/s"), site.Vs),
        (Column("snow_zone", say("Snow zone")), site.snow_zone),
        (Column("wind", say("Basic wind speed"), "km/h"), site.wind),
        (Column("system_x", say("Lateral system along x")), _system(settings.system.x)),
        (Column("system_y", say("Lateral system along y")), _system(settings.system.y)),
        (Column("importance", say("Importance factor")), settings.importance),
        (Column("infill", say("Infill restrains the frames")), infill),
        (Column("designed_to", say("Designed to")), settings.designed_to),
    ]
    columns, cells = zip(*(pair for pair in given if pair[1] is not None), strict=True)
    return Schedule("input.settings", say("Site and use"), columns, [cells])


def _storeys(project: Project) -> Schedule:
    rows: list[Sequence[Cell]] = [(one.name, one.height, None, one.weight) for one in project.settings.storeys]
    if project.building:
        rows = [(one.name, one.height or None, one.elevation, None) for one in project.building.storeys]
    columns = (
        _STOREY,
        Column("height", say("Height"), "m"),
        Column("elevation", say("Elevation"), "m"),
        Column("weight", say("Seismic weight"), "kN"),
    )
    return Schedule("input.storeys", say("Storeys"), columns, rows[::-1])


def _used(building: Building) -> Counter[int]:
    return Counter(section for section in sorted(building.members.section.tolist()) if section != NONE)


def _materials(building: Building) -> Schedule:
    sections = [building.sections[at] for at in _used(building)]
    of_areas = (area.section.material for area in building.areas if area.section)
    materials = {one.name: one for one in (*(section.material for section in sections), *of_areas) if one}
    rows: list[Sequence[Cell]] = [
        (name, _MATERIALS[one.kind], one.E, one.unit_weight, one.fc, one.Fy, one.Fu) for name, one in materials.items()
    ]
    grades = sorted({section.bars.Fy for section in sections if section.bars and section.bars.Fy})
    rows += [(None, _MATERIALS[MaterialKind.REBAR], None, None, None, Fy, None) for Fy in grades]
    columns = (
        _NAME,
        _KIND,
        Column("E", say("Modulus of elasticity"), "MPa"),
        Column("unit_weight", say("Unit weight"), "kN/m3"),
        Column("fc", say("Specified compressive strength"), "MPa"),
        Column("Fy", say("Yield stress"), "MPa"),
        Column("Fu", say("Tensile strength"), "MPa"),
    )
    return Schedule("input.materials", say("Materials"), columns, rows)


def _sections(building: Building) -> Schedule:
    rows: list[Sequence[Cell]] = []
    for at, count in _used(building).items():
        section = building.sections[at]
        sizes: Sequence[Cell] = [None] * 7
        if section.shape:
            own = section.properties
            sizes = section.shape.depth, section.shape.width, own.A, own.I33, own.I22, own.Z33, own.Z22
        rows.append((section.name, section.material.name, count, *sizes))
    columns = (
        Column("section", say("Section")),
        _MATERIAL,
        _COUNT,
        Column("depth", say("Depth"), "mm"),
        Column("width", say("Width"), "mm"),
        Column("A", Text("A"), "cm2"),
        *(Column(key, Text(key), "cm4") for key in ("I33", "I22")),
        *(Column(key, Text(key), "cm3") for key in ("Z33", "Z22")),
    )
    return Schedule("input.sections", say("Sections of members"), columns, rows)


def _areas(building: Building) -> Schedule:
    sections = (area.section for area in building.areas if area.section)
    alike = Counter(
        (one.name, one.material.name if one.material else None, one.action, one.thickness, one.weight)
        for one in sections
    )
    rows = [(name, of, _ACTIONS[action], count, *sizes) for (name, of, action, *sizes), count in alike.items()]
    columns = (
        Column("section", say("Section")),
        _MATERIAL,
        _KIND,
        _COUNT,
        Column("thickness", say("Thickness"), "mm"),
        Column("weight", say("Self-weight"), "kN/m2"),
    )
    return Schedule("input.areas", say("Sections of floors and walls"), columns, rows)


def _patterns(building: Building) -> Schedule:
    rows: list[Sequence[Cell]] = []
    for name, pattern in building.patterns.items():
        lateral = (pattern.lateral.C, pattern.lateral.k) if isinstance(pattern.lateral, SeismicCoefficient) else None
        in_mass = building.mass_source.patterns.get(name)
        rows.append((name, _PATTERNS[pattern.type], pattern.self_weight or None, in_mass, *(lateral or (None, None))))
    columns = (
        _PATTERN,
        _KIND,
        Column("self_weight", say("Factor on self-weight")),
        Column("mass", say("Share in the mass source")),
        Column("C", say("Entered coefficient")),
        Column("k", say("Entered exponent")),
    )
    return Schedule("input.patterns", say("Load patterns of the model"), columns, rows)


def _loads(building: Building) -> Schedule:
    columns = (
        _PATTERN,
        _STOREY,
        Column("areas", say("Floors loaded")),
        Column("area_least", say("Least on a floor"), "kN/m2"),
        Column("area_most", say("Most on a floor"), "kN/m2"),
        Column("lines", say("Line loads")),
        Column("line_least", say("Least line load"), "kN/m"),
        Column("line_most", say("Greatest line load"), "kN/m"),
        Column("points", say("Point loads")),
    )
    note = say("Loads that the project gives by a name, such as a room's use or a build-up, are added to these.")
    title, rows = say("Loads entered in the model"), list(_load_rows(building))
    return Schedule("input.loads", title, columns, rows, note if building.named_loads else None)


def _load_rows(building: Building) -> Iterator[Sequence[Cell]]:
    def spread(sizes: Sequence[float]) -> Sequence[Cell]:
        return (len(sizes), min(sizes), max(sizes)) if sizes else (None,) * 3

    of_areas, of_members = np.array([area.storey for area in building.areas], int), building.members.storey
    for name, pattern in building.patterns.items():
        loads = pattern.loads
        on_areas = np.bincount(loads.areas.area, loads.areas.pressure, len(of_areas))
        on_lines, line_storeys = np.linalg.norm(loads.lines.intensity, axis=2).max(1), of_members[loads.lines.member]
        points = Counter([*of_members[loads.points.member], *building.joints.storey[loads.joints.joint]])
        for storey in sorted({*of_areas[on_areas != 0].tolist(), *line_storeys[on_lines > 0].tolist(), *points})[::-1]:
            floors = spread(on_areas[(of_areas == storey) & (on_areas != 0)].tolist())
            lines = spread(on_lines[(line_storeys == storey) & (on_lines > 0)].tolist())
            yield name, building.storeys[storey].name, *floors, *lines, points.get(storey)
