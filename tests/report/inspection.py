"""Looks at sheets as a checker would: what is written on them, and whether anything overlaps or leaves the frame."""

import shapely

from ostovar.report.drawings.layout import HEIGHT, MARGIN, TITLE_HEIGHT, WIDTH
from ostovar.report.drawings.shapes import Dimension, Label


def labels_of(view):
    own = (shape.label if isinstance(shape, Dimension) else shape for shape in view.shapes)
    return [shape for shape in own if isinstance(shape, Label)]


def words_on(*sheets):
    return [label.text for sheet in sheets for view, _, _ in sheet.views for label in labels_of(view)]


def faults_of(sheet):
    placed = [(label, x, y) for view, x, y in sheet.views for label in labels_of(view)]
    boxes = shapely.polygons([[(u + x, v + y) for u, v in label.corners] for label, x, y in placed])
    for first, second in shapely.STRtree(boxes).query(boxes, "intersects").T:
        if first < second and shapely.intersection(boxes[first], boxes[second]).area > 0.3:
            yield f"{sheet.id}: '{placed[first][0].text}' lies on '{placed[second][0].text}'"
    for view, x, y in sheet.views[1:]:
        left, bottom, right, top = view.bounds
        room = shapely.box(MARGIN, MARGIN + TITLE_HEIGHT, WIDTH - MARGIN, HEIGHT - MARGIN)
        if not room.contains(shapely.box(left + x, bottom + y, right + x, top + y)):
            yield f"{sheet.id}: a view leaves the frame"
