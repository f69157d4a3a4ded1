"""`report.dxf`. Model space holds every view at true size, in mm; each sheet is a layout of A3 that looks onto it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from threading import Lock
from typing import Any

import ezdxf
from ezdxf.enums import TextEntityAlignment

from ostovar.report.drawings import sheets_of
from ostovar.report.drawings.layout import HEIGHT, WIDTH
from ostovar.report.drawings.lettering import (
    SMALL,
    runs_right_to_left,  # fmt: skip
)
from ostovar.report.drawings.shapes import PENS, Circle, Dimension, Label, Layer, Path, Shape, Solid
from ostovar.report.drawings.sheet import Sheet
from ostovar.report.drawings.view import PAPER
from ostovar.report.footprints import Point
from ostovar.report.report import Report
from ostovar.report.unit_systems import UnitSystem
from ostovar.text import Language

_STYLES = {False: ("OSTOVAR", "tahoma.ttf"), True: ("OSTOVAR-BOLD", "tahomabd.ttf")}
_CAPITALS = 0.66
"""DXF sizes lettering by its capitals."""
_ALIGNMENTS = {
    0.0: TextEntityAlignment.MIDDLE_LEFT,
    0.5: TextEntityAlignment.MIDDLE_CENTER,
    1.0: TextEntityAlignment.MIDDLE_RIGHT,
}
_CODES = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")
_PLAIN_SCALE, _APART = 50.0, 1.1
_OPTIONS = Lock()


def write_dxf(report: Report, language: Language, units: UnitSystem) -> bytes:
    sheets, stream = sheets_of(report, language, units), StringIO()
    with _without_dates():
        document = _document()
        top = 0.0
        for sheet in sheets:
            top -= _add_sheet(document, sheet, top, units)
        document.layouts.delete("Layout1")
        document.set_modelspace_vport(
            HEIGHT * _PLAIN_SCALE * _APART, (WIDTH * _PLAIN_SCALE / 2, -HEIGHT * _PLAIN_SCALE / 2)
        )
        # ezdxf would list the classes in the order of a set, which differs from one process to the next.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        document.write(stream)
    return stream.getvalue().encode()


@contextmanager
def _without_dates() -> Iterator[None]:
    """The one way to keep the time and random ids out of the file is an option of the whole library."""
    options: Any = vars(ezdxf)["options"]
    with _OPTIONS:
        before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
        try:
            yield
        finally:
            options.write_fixed_meta_data_for_testing = before


def _document() -> Any:
    from ezdxf.filemanagement import new

    document = new("R2010", units=4)
    document.header["$LWDISPLAY"], document.header["$PSLTSCALE"] = 1, 0
    for name, font in _STYLES.values():
        document.styles.add(name, font=font)
    for layer, pen in PENS.items():
        if pen.dashes:
            pattern = [length * (-1) ** at for at, length in enumerate(pen.dashes)]
            document.linetypes.add(layer.value, [sum(pen.dashes), *pattern])
        linetype = layer.value if pen.dashes else "Continuous"
        document.layers.add(layer.value, color=pen.cad_colour, linetype=linetype, lineweight=round(100 * pen.width))
    document.layers.add("VIEWPORTS").dxf.plot = 0
    return document


def _add_sheet(document: Any, sheet: Sheet, top: float, units: UnitSystem) -> float:
    """Its views of each scale lie in model space as on paper. Returns the height that it takes there."""
    layout, scales, left = document.layouts.new(sheet.number), sheet.scales or [_PLAIN_SCALE], 0.0
    layout.page_setup((WIDTH, HEIGHT), (0, 0, 0, 0), "mm", name="ISO_full_bleed_A3")
    for scale in scales:
        bottom = top - HEIGHT * scale
        for view, x, y in sheet.views:
            if view.scale == scale or (view.scale == PAPER and scale == scales[0]):
                writer = _Writer(document, scale, (left + x * scale, bottom + y * scale), sheet.language, units)
                for shape in view.shapes:
                    writer.add(shape)
        centre = left + WIDTH * scale / 2, bottom + HEIGHT * scale / 2
        layout.add_viewport((WIDTH / 2, HEIGHT / 2), (WIDTH, HEIGHT), centre, HEIGHT * scale)
        left += _APART * WIDTH * scale
    return _APART * HEIGHT * scales[0]


class _Writer:
    def __init__(self, document: Any, scale: float, origin: Point, language: Language, units: UnitSystem) -> None:
        self._document, self._model, self._language = document, document.modelspace(), language
        self._scale, self._origin, self._units = scale, origin, units

    def add(self, shape: Shape) -> None:
        model, scale = self._model, self._scale
        match shape:
            case Path(layer, (start, end)):
                model.add_line(self._at(start), self._at(end), self._on(layer))
            case Path(layer, points, closed):
                model.add_lwpolyline(map(self._at, points), "xy", close=closed, dxfattribs=self._on(layer))
            case Solid(layer, rings):
                hatch = model.add_hatch(color=256, dxfattribs=self._on(layer))
                hatch.dxf.hatch_style = 0
                for ring in rings:
                    hatch.paths.add_polyline_path(list(map(self._at, ring)))
            case Circle(layer, (x, y), radius, True):
                halves = [(*self._at((x + side * radius / 2, y)), 1) for side in (-1, 1)]
                model.add_lwpolyline(
                    halves, "xyb", close=True, dxfattribs=self._on(layer) | {"const_width": radius * scale}
                )
            case Circle(layer, centre, radius):
                model.add_circle(self._at(centre), radius * scale, self._on(layer))
            case Dimension():
                self._dimension(shape)
            case Label():
                self._text(shape)

    def _at(self, point: Point) -> Point:
        (x, y), scale = self._origin, self._scale
        return round(x + point[0] * scale, 2), round(y + point[1] * scale, 2)

    def _on(self, layer: Layer) -> dict[str, object]:
        return {"layer": layer.value, "ltscale": self._scale} if PENS[layer].dashes else {"layer": layer.value}

    def _text(self, label: Label) -> None:
        # A sign that does not show parts what would be a code: %%c, a field, or \U+0041. A caret is written `^ `.
        words = _CODES.sub(lambda code: f"{code[0]}\u200c", label.text).replace("^", "^ ")
        words = f"\u202b{words}\u202c" if runs_right_to_left(words, self._language) else words
        text = self._model.add_text(
            words + " " * words.endswith("^"),
            height=round(_CAPITALS * label.size * self._scale, 2),
            rotation=round(label.angle, 2),
            dxfattribs={"layer": label.layer.value, "style": _STYLES[label.bold][0]},
        )
        text.set_placement(self._at(label.at), align=_ALIGNMENTS[label.align])

    def _dimension(self, dimension: Dimension) -> None:
        start, end, label = self._at(dimension.start), self._at(dimension.end), dimension.label
        drawn = self._model.add_linear_dim(
            self._at(dimension.line[0]), start, end, angle=round(label.angle, 6), dimstyle=self._dimension_style(),
            dxfattribs={"layer": Layer.DIMENSIONS.value},
        )  # fmt: skip
        drawn.set_location(self._at(label.at), leader=False, relative=False)
        drawn.render()

    def _dimension_style(self) -> str:
        name, per_mm = f"OSTOVAR-{self._scale:g}", self._units.number(0.001, "mm")
        if name not in self._document.dimstyles:
            style = {
                "dimscale": self._scale, "dimtxsty": _STYLES[False][0], "dimtxt": _CAPITALS * SMALL, "dimtsz": 0.8,
                "dimexe": 1.2, "dimexo": 1.0, "dimgap": 0.5, "dimdle": 0, "dimlwd": 13, "dimlwe": 13,
                "dimlfac": per_mm, "dimdec": int(per_mm < 1), "dimzin": 8, "dimdsep": ord("."),
                "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtmove": 2,
            }  # fmt: skip
            self._document.dimstyles.new(name, style)
        return name
