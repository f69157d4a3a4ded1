"""A sheet as SVG, for the PDF."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

from ostovar.report.drawings.layout import HEIGHT, WIDTH
from ostovar.report.drawings.lettering import runs_right_to_left
from ostovar.report.drawings.shapes import PENS, Circle, Dimension, Label, Layer, Path, Solid
from ostovar.report.drawings.sheet import Sheet
from ostovar.report.drawings.view import View
from ostovar.report.footprints import Point

_ANCHORS = {0.0: "start", 0.5: "middle", 1.0: "end"}
_TICK, _BEYOND, _CLEAR = 0.8, 1.2, 1.0


def write_svg(sheet: Sheet) -> str:
    views = "".join(
        f'<g transform="translate({x:.2f} {HEIGHT - y:.2f})">{"".join(_elements(view))}</g>'
        for view, x, y in sheet.views
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH:g}mm" height="{HEIGHT:g}mm" '
        f'viewBox="0 0 {WIDTH:g} {HEIGHT:g}" font-family="Vazirmatn, Tahoma, sans-serif" direction="ltr" '
        f'stroke-linejoin="round" fill-rule="evenodd">{views}</svg>'
    )


def _elements(view: View) -> Iterator[str]:
    """All the strokes of a layer make one path."""
    strokes: dict[Layer, list[str]] = defaultdict(list)
    fills, labels = list[tuple[Layer, str]](), list[Label]()
    for shape in view.shapes:
        match shape:
            case Path(layer, points, closed):
                strokes[layer].append(_path(points, closed))
            case Solid(layer, rings):
                fills.append((layer, "".join(_path(ring, True) for ring in rings)))
            case Circle(layer, (x, y), r, filled):
                arcs = f"M{x - r:.2f} {-y:.2f}a{r:.2f} {r:.2f} 0 1 0 {2 * r:.2f} 0a{r:.2f} {r:.2f} 0 1 0 {-2 * r:.2f} 0"
                fills.append((layer, arcs)) if filled else strokes[layer].append(arcs)
            case Dimension():
                strokes[Layer.DIMENSIONS] += map(_path, _strokes(shape))
                labels.append(shape.label)
            case Label():
                labels.append(shape)
    for layer, pen in PENS.items():
        if own := strokes.get(layer):
            dashes = f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"' if pen.dashes else ""
            yield f'<path d="{"".join(own)}" fill="none" stroke="{pen.colour}" stroke-width="{pen.width}"{dashes}/>'
    yield from (f'<path d="{path}" fill="{PENS[layer].colour}"/>' for layer, path in fills)
    yield from (_text(label, view) for label in labels)


def _path(points: Sequence[Point], closed: bool = False) -> str:
    return "M" + " ".join(f"{x:.2f} {-y:.2f}" for x, y in points) + "Z" * closed


def _strokes(dimension: Dimension) -> Iterator[Sequence[Point]]:
    (x1, y1), (x2, y2) = line = dimension.line
    length, side = math.dist(*line), math.copysign(1, dimension.offset)
    ux, uy = (x2 - x1) / length, (y2 - y1) / length
    nx, ny, tx, ty = -uy * side, ux * side, (ux - uy) * _TICK, (uy + ux) * _TICK
    yield line
    for (x, y), (from_x, from_y) in zip(line, (dimension.start, dimension.end), strict=True):
        yield (from_x + nx * _CLEAR, from_y + ny * _CLEAR), (x + nx * _BEYOND, y + ny * _BEYOND)
        yield (x - tx, y - ty), (x + tx, y + ty)


def _text(label: Label, view: View) -> str:
    x, y = label.at
    # Typst lays SVG text out left to right whatever its `direction`, so the text itself must say which way it runs.
    words = f"\u202b{label.text}\u202c" if runs_right_to_left(label.text, view.language) else label.text
    more = f' transform="rotate({-label.angle:.1f} {x:.2f} {-y:.2f})"' if abs(label.angle) > 0.05 else ""
    more += ' font-weight="700"' * label.bold + f' fill="{PENS[label.layer].colour}"' * (label.layer is Layer.WARNING)
    return (
        f'<text x="{x:.2f}" y="{0.35 * label.size - y:.2f}" font-size="{label.size:g}" '
        f'text-anchor="{_ANCHORS[label.align]}"{more}>{escape(words)}</text>'
    )
