"""What the forecasts of beams and columns share."""

import math

import numpy as np

from ostovar.plugin import Building, Candidate, Findings, Floats, Ints

BAR_DENSITY = 7850.0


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
