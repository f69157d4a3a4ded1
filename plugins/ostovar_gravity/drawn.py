"""The layers of the floors and stairs that a project names, and the flights of its stairs, for the drawings."""

from collections.abc import Iterator
from contextlib import suppress

from ostovar.plugin import BuildUp, Cell, Column, MissingData, Run, Schedule
from ostovar_gravity.build_ups import library
from ostovar_gravity.naming import find, key
from ostovar_gravity.text import say

_MATERIALS = {
    key(name): title
    for name, title in {
        "steel": say("steel"), "reinforced-concrete": say("reinforced concrete"),
        "plain-concrete": say("plain concrete"), "rubble-concrete": say("rubble concrete"),
        "pumice-concrete": say("pumice concrete"), "solid-brickwork": say("solid brickwork"),
        "perforated-brickwork": say("perforated brickwork"), "hollow-brickwork": say("hollow brickwork"),
        "jack-arch-brickwork": say("jack-arch brickwork"), "cement-mortar": say("cement mortar"),
        "lime-mortar": say("lime mortar"), "gypsum-plaster": say("gypsum plaster"),
        "gypsum-clay-plaster": say("gypsum and clay plaster"), "pumice": say("pumice"), "asphalt": say("asphalt"),
        "ceramic-tile": say("ceramic tile"), "terrazzo-tile": say("terrazzo tile"), "travertine": say("travertine"),
        "marble": say("marble"), "facade-stone": say("facing stone"), "granite": say("granite"),
        "glass": say("glass"), "bitumen": say("bitumen"), "gypsum-ceiling": say("gypsum ceiling"),
        "cement-ceiling": say("cement ceiling"), "metal-lath": say("metal lath"),
        "floor-services": say("services"), "roof-services": say("services"),
    }.items()
}  # fmt: skip
_NAME = Column("build_up", say("Build-up"))
_LAYERS = (
    _NAME,
    Column("material", say("Layer")),
    Column("thickness", say("Thickness of the layer"), "mm"),
    Column("width", say("Width of a rib, tread or block"), "mm"),
    Column("spacing", say("Spacing of ribs or steps"), "mm"),
    Column("count", say("Number of such layers")),
    Column("slope", say("Slope of the layer"), "deg"),
    Column("structure", say("1 for a part of the structure")),
)
_FLIGHTS = (
    _NAME,
    Column("run", say("Length of the flight in plan"), "mm"),
    Column("landing", say("Build-up of the landing")),
    Column("width", say("Width of the landing"), "mm"),
)


def record_build_ups(run: Run) -> None:
    named = (run.project.building and run.project.building.named_loads) or ()
    stairs = list(dict.fromkeys(one.stair for one in named if one.stair))
    typed = [one.build_up for one in named] + [room.build_up for room in run.settings.rooms]
    typed += [name for one in stairs for name in (one.flight, one.landing)]
    own, names = run.settings.build_ups, dict[str | None, str]()
    for name in dict.fromkeys(filter(None, typed)):
        # The rules say so of a name that is not known.
        with suppress(MissingData):
            names[name] = find(name, [*library(), *own], "build_up")
    rows = [
        row
        for name in dict.fromkeys(names.values())
        for row in _layers(name, own.get(name) or BuildUp.model_validate(library()[name]))
    ]
    run.schedule(Schedule("gravity.layers", say("Layers of floors and stairs"), _LAYERS, rows))
    flights = [(names[one.flight], one.run, names.get(one.landing), one.width) for one in stairs if one.flight in names]
    run.schedule(Schedule("gravity.flights", say("Flights of stairs"), _FLIGHTS, flights))


def _layers(name: str, build_up: BuildUp) -> Iterator[tuple[Cell, ...]]:
    for one in build_up.layers:
        unnamed = say("blocks") if one.block else say("joists") if one.line_weight else say("an unnamed layer")
        material = _MATERIALS.get(key(one.material), one.material) if one.material else unnamed
        slope = build_up.slope if one.sloping else None
        yield name, material, one.thickness, one.width, one.spacing, one.count, slope, int(one.structure)
