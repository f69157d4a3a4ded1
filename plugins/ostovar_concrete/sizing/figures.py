"""What the forecasts of beams and columns share."""

import math

import numpy as np

from ostovar.plugin import Building, Candidate, Findings, Floats, Ints
from ostovar_concrete.columns.cage import diameter

BAR_DENSITY = 7850.0
USUAL_STEEL = 0.02
"""Taken for a column whose bars are designed."""


def outline(candidate: Candidate) -> tuple[float, float, float]:
    """Depth, width and area."""
    shape = candidate.shape
    return shape.depth, shape.width, shape.properties.A


def outlines(building: Building, members: Ints) -> Floats:
    """(3, members, 1), as they are now."""
    shapes = (section.shape for section in building.sections)
    table = np.array([(one.depth, one.width, one.properties.A) if one else (math.nan,) * 3 for one in shapes])
    return np.asarray(table[building.members.section[members]].T[..., None])


def failed(findings: Findings) -> Floats:
    """(rows, 1). Bars are designed to just pass, so a ratio under 1 tells nothing of the section."""
    return np.where(findings.ratio > 1 + 1e-9, findings.ratio, 0.0)[:, None]


def cage(candidate: Candidate) -> tuple[float, float, float]:
    """The area and the size of the bars, and the length of a set of ties."""
    shape, bars = candidate.shape, candidate.bars
    if bars is None:
        return USUAL_STEEL * shape.properties.A, 0.02, 3 * (shape.depth + shape.width)
    legs = [(count + 2) // 2 for count in (bars.along_width, bars.along_depth)]
    ties = math.pi * shape.depth if bars.on_circle else legs[0] * shape.depth + legs[1] * shape.width
    return candidate.bar_area, diameter(bars.corner_bar_area), ties


def plastic_moment(candidate: Candidate) -> float:
    """Of a lightly loaded column, in no particular unit."""
    return (cage(candidate)[0] + 0.008 * candidate.shape.properties.A) * math.sqrt(candidate.shape.properties.A)
