"""The inputs of the tests for irregularity, read from the project. Penthouses and plinths are left out."""

from collections.abc import Iterable
from functools import reduce
from typing import Any

import numpy as np
import shapely

from ostovar.plugin import AXES, WHOLE_BUILDING, NotApplicable, Run, Subjects
from ostovar_seismic.layout.plans import blocks, lines_of
from ostovar_seismic.layout.storeys import Layout
from ostovar_seismic.layout.strengths import storey_strengths
from ostovar_seismic.levels import Levels
from ostovar_seismic.periods import sway_axes
from ostovar_seismic.regularity.findings import Measured
from ostovar_seismic.text import say, some
from ostovar_seismic.torsion import LateralLoads, end_drifts, shears

_LINK = 0.01
_UNSEEN = say("The model does not show it.")


def recesses(run: Run) -> Measured:
    layout = _floored(run)
    found = {plan.outline: plan for plan in layout.plans}
    sizes = {outline: np.concatenate(plan.recess()) for outline, plan in found.items()}
    rows = [(name, *sizes[plan.outline]) for name, plan in zip(layout.names, layout.plans, strict=True)]
    return _table(rows, "a_x", "a_y", "L_x", "L_y")


def twists(run: Run) -> Measured:
    lateral = run.need(LateralLoads)
    if not run.building.active[5]:
        return [], {}
    return end_drifts(run.need(Levels), {axis: direction.sways for axis, direction in lateral.directions.items()})


def openings(run: Run) -> Measured:
    layout = _floored(run)
    if not any(plan.floor for plan in layout.plans):
        raise NotApplicable(_UNSEEN)
    rows = []
    for name, plan, below in zip(layout.names, layout.plans, layout.plans[:1] + layout.plans, strict=False):
        change = plan.stiffness / below.stiffness if plan.stiffness and below.stiffness else 1.0
        rows.append((name, plan.outline.area, plan.floor, max(change, 1 / change)))
    return _table(rows, "A_g", "A_n", "k")


def out_of_plane_offsets(run: Run) -> Measured:
    return _counted(run.need(Layout).offsets.out_of_plane)


def in_plane_offsets(run: Run) -> Measured:
    return _counted(run.need(Layout).offsets.in_plane)


def skew(run: Run) -> Measured:
    layout = run.need(Layout)
    headings = layout.elements.headings[np.isin(layout.elements.storey, np.concatenate(layout.storeys))]
    if not len(headings):
        raise NotApplicable(_UNSEEN)
    return [WHOLE_BUILDING], {"alpha": np.arcsin(abs(headings).min(axis=1).max())}


def widths(run: Run) -> Measured:
    layout, rows = run.need(Layout), []
    for axis in sway_axes(run.building):
        elements, resists = layout.elements, layout.elements.resist(axis)
        ends = [elements.ends[resists & np.isin(elements.storey, own), :, AXES.index(axis)] for own in layout.storeys]
        if not all(len(one) for one in ends):
            raise NotApplicable(_UNSEEN)
        rows += [(f"{layout.names[n]}/{axis}", np.ptp(ends[n]), np.ptp(ends[n - 1])) for n in range(1, len(ends))]
    return _table(rows, "L_i", "L_j")


def weights(run: Run) -> Measured:
    """The roof is exempt. A half level weighs with the floor above it."""
    levels = run.need(Levels)
    full = levels.full_storeys
    floors = np.diff(levels.weights.cumsum()[full], prepend=levels.weights[: levels.first].sum())
    return _table([(levels.names[full[n]], floors[n], floors[n - 1]) for n in range(1, len(full) - 1)], "w", "w_j")


def stiffnesses(run: Run) -> Measured:
    levels, rows = run.need(Levels), []
    full = levels.full_storeys
    for axis, direction in run.need(LateralLoads).directions.items() if len(full) > 1 else ():
        drifts = [sway.centre[0] for level in full if (sway := direction.sways[level])]
        if len(drifts) < len(full):
            raise NotApplicable(_UNSEEN)
        K = shears(direction.forces)[full] / np.maximum(drifts, 1e-9)
        rows += [
            (f"{levels.names[full[n]]}/{axis}", K[n], K[n + 1], K[n + 1 : n + 4].mean() if n + 3 < len(K) else 0.0)
            for n in range(len(K) - 1)
        ]
    return _table(rows, "K", "K_1", "K_3")


def strengths(run: Run) -> Measured:
    levels, rows = run.need(Levels), []
    if len(levels.full_storeys) > 1:
        layout, carried = run.need(Layout), shears(levels.weights)[levels.full_storeys]
        found = storey_strengths(run.building, layout.elements, layout.feet, layout.tops, carried)
        for axis in sway_axes(run.building):
            V = found[AXES.index(axis)].tolist()
            if not all(V):
                raise NotApplicable(_UNSEEN)
            rows += [(f"{layout.names[n]}/{axis}", V[n], V[n + 1]) for n in range(len(V) - 1)]
        run.assume(
            say(
                "A storey's strength is an estimate: its frames' columns hinge at both ends, its braces yield or "
                "buckle, and its walls fail in shear. `seismic.irregularities.weak_storey` overrules it."
            )
        )
    return _table(rows, "V_n", "V_1")


def block_count(run: Run) -> int:
    """Of those that nothing joins, from the base or from a podium with two storeys or more on it."""
    layout, count = run.need(Layout), 1
    outlines = [plan.outline for plan in layout.plans]
    for lowest in range(max(len(outlines) - 1, 1)):
        distinct = list({id(one): one for one in outlines[lowest:]}.values())
        if len(blocks(above := reduce(shapely.union, distinct))) > 1:
            lines = lines_of(run.building, np.concatenate(layout.storeys[lowest:]).tolist())
            links = shapely.buffer(shapely.linestrings(lines), _LINK, quad_segs=1)
            count = max(count, len(blocks(shapely.union_all([above, *links]))))
    return count


def _floored(run: Run) -> Layout:
    layout = run.need(Layout)
    if not all(plan.outline.area for plan in layout.plans):
        raise NotApplicable(_UNSEEN)
    return layout


def _counted(names: list[str]) -> Measured:
    remark = say("Irregular: {names}.", names=some(names)) if names else None
    return Subjects([WHOLE_BUILDING], remarks=[remark]), {"n_d": len(names)}


def _table(rows: Iterable[tuple[Any, ...]], *columns: str) -> Measured:
    """Each row is a subject's name, and its value in each column."""
    table = list(rows)
    values = np.reshape([row[1:] for row in table], (-1, len(columns)))
    return [row[0] for row in table], dict(zip(columns, values.T, strict=True))
