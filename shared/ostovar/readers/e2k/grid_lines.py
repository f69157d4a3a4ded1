"""The grid lines that ETABS shows. They only label drawings, so one that cannot be read is left out."""

import math
from contextlib import suppress

from ostovar.errors import InputError
from ostovar.model.building import GridLine
from ostovar.readers.e2k.fields import Fields
from ostovar.readers.e2k.source import Source


def read_grid_lines(source: Source) -> tuple[GridLine, ...]:
    lines: list[GridLine] = []
    with suppress(InputError):
        systems = source.definitions("COORDSYSTEM") | source.definitions("GRIDSYSTEM")
        for record in (*source.records("GRID"), *source.records("GENGRID")):
            with suppress(InputError):
                system = source.fields("Grid", systems.get(record.name, [record._replace(tail="")]))
                fields = source.fields("Grid line", [record])
                if fields.name("LABEL") and fields.flag("VISIBLE", True) and not fields.flag("GRIDHIDE"):
                    lines.append(_placed(fields, system, source.length))
    return tuple(lines)


def _placed(fields: Fields, system: Fields, length: float) -> GridLine:
    if "COORD" in fields:
        across = fields.option("DIR", {"X": 1 + 0j, "Y": 1j})
        point, along = fields.number("COORD") * across, 1j / across
    else:
        point = complex(fields.number("X1"), fields.number("Y1"))
        along = complex(fields.number("X2"), fields.number("Y2")) - point
    turn = math.radians(system.number("RZ", 0.0))
    origin = complex(system.number("UX", 0.0), system.number("UY", 0.0))
    point = length * (origin + point * complex(math.cos(turn), math.sin(turn)))
    return GridLine(fields.text("LABEL"), point.real, point.imag, (math.atan2(along.imag, along.real) + turn) % math.pi)
