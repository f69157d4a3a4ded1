"""Unbraced lengths and moment gradients, as they are found from a frame's geometry."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from ostovar.plugin import (
    AreaKind,
    Combination,
    DesignResponse,
    IShape,
    LoadCase,
    Material,
    MaterialKind,
    MemberKind,
    Section,
)
from ostovar_steel.bracing.lengths import Unbraced
from ostovar_steel.bracing.segments import find_bracing
from tests.analysis.sketch import HINGES, Sketch, solve

STEEL = Material("S235", MaterialKind.STEEL, 200e9, 0.3, 0, 0, Fy=235e6)
DEEP, SHALLOW = (Section("I", STEEL, IShape(depth, 0.15, 0.012, 0.008)) for depth in (0.4, 0.16))
DOWN = (0, 0, -1e4)
CORNERS = [(0, 0), (6, 0), (6, 4), (0, 4)]


def draw(sketch, *points, section=DEEP, **how):
    return [sketch.member(start, end, section, **how) for start, end in pairwise(points)]


def posts(corners, *levels):
    sketch = Sketch(0, *levels)
    for x, y in corners:
        sketch.support((x, y, 0))
        draw(sketch, *((x, y, z) for z in (0, *levels)))
    return sketch


def floor(sketch, z=3, corners=CORNERS, **how):
    sketch.area([(x, y, z) for x, y in corners], **how)


def bay(front=((0, 0, 3), (6, 0, 3)), **how):
    """A table whose front beam is loaded. That beam's pieces are returned."""
    sketch = posts(CORNERS, 3)
    draw(sketch, (6, 0, 3), (6, 4, 3), (0, 4, 3), (0, 0, 3))
    pieces = draw(sketch, *front, **how)
    for piece in pieces:
        sketch.line_load(piece, DOWN)
    return sketch, pieces


def inputs(sketch, member, overrides=None):
    """By station."""
    if not sketch.loads:
        sketch.force(next(reversed(sketch.points)), DOWN)
    building = sketch.build()
    building = replace(building, members=replace(building.members, design_overrides={member: overrides or {}}))
    members = building.select()
    response = DesignResponse(building, [Combination("load", {LoadCase("load"): 1.0})], {None: solve(building)})
    forces = response.forces(members)
    unbraced = Unbraced(building, find_bracing(building), members, forces, response)
    cells = np.array([member]), np.arange(forces.stations.shape[1])[None]
    found = unbraced.buckling(*cells) | unbraced.lateral(*cells, forces.M3[[member]]) | {"M": forces.M3[[member]]}
    found = {name: np.broadcast_to(value, found["M"].shape)[0, :, 0] for name, value in found.items()}
    weights = 2.5 * found["M_max"] + 3 * found["M_A"] + 4 * found["M_B"] + 3 * found["M_C"]
    return found | {"C_b": np.where(found["graded"], 12.5 * found["M_max"] / np.maximum(weights, 1e-9), 1)}


def distinct(values):
    return sorted(set(np.round(values, 2).tolist()))


@pytest.mark.parametrize(("slab", "L_2"), [(False, 6), (True, 3)])
def test_a_column_runs_through_a_level_that_has_beams_one_way(slab, L_2):
    sketch = posts(CORNERS, 3, 6)
    draw(sketch, *((x, y, 6) for x, y in [*CORNERS, CORNERS[0]]))
    draw(sketch, (0, 0, 3), (6, 0, 3))
    draw(sketch, (0, 4, 3), (6, 4, 3))
    if slab:
        floor(sketch)
    found = inputs(sketch, 0)
    assert [distinct(found[name]) for name in ("L_3", "L_2", "L_b", "L_z", "K_2")] == [[3], [L_2], [L_2], [L_2], [1]]


def test_a_bracket_braces_nothing_and_a_free_top_doubles_the_length():
    sketch = posts([(0, 0)], 3, 6)
    draw(sketch, (0, 0, 3), (1, 0, 3), (1, 1, 3))
    found = inputs(sketch, 0)
    assert [distinct(found[name]) for name in ("L_3", "K_3", "K_2", "L_b", "C_b")] == [[6], [2], [2], [6], [1]]


def test_a_lone_skew_beam_holds_neither_axis():
    sketch = posts([(0, 0), (4, 4)], 3, 6)
    draw(sketch, (0, 0, 3), (4, 4, 3))
    found = inputs(sketch, 0)
    assert distinct(found["L_3"]) == distinct(found["L_2"]) == [6]


def test_a_simple_beam_with_no_floor():
    sketch, (beam,) = bay(releases=HINGES)
    found = inputs(sketch, beam)
    assert (distinct(found["L_b"]), distinct(found["C_b"]), found["loaded_3"].all()) == ([6], [1.14], True)


def test_pieces_drawn_either_way_make_one_beam():
    sketch, (beam,) = bay()
    whole = inputs(sketch, beam)
    sketch, (first,) = bay(((0, 0, 3), (1, 0, 3)))
    for piece in [*draw(sketch, (6, 0, 3), (3.5, 0, 3)), *draw(sketch, (1, 0, 3), (3.5, 0, 3))]:
        sketch.line_load(piece, DOWN)
    for piece in (first, first + 1, first + 2):
        found = inputs(sketch, piece)
        assert distinct(found["L_b"]) == distinct(found["L_3"]) == [6]
        assert found["C_b"] == pytest.approx(whole["C_b"][0], rel=0.005)


def test_a_column_in_pieces_has_the_end_moments_of_the_whole():
    sketch = Sketch(0, 3)
    sketch.support((0, 0, 0))
    sketch.support((0, 0, 3), "ux uy")
    pieces = [*draw(sketch, (0, 0, 0), (0, 0, 1)), *draw(sketch, (0, 0, 3), (0, 0, 1))]
    sketch.force((0, 0, 3), (0, 0, 0, 1e3, 1e3, 0))
    for piece in pieces:
        found = inputs(sketch, piece)
        assert found["psi_2"] == pytest.approx(0.5, abs=0.01)
        assert found["psi_3"] == pytest.approx(0.5, abs=0.1)
        assert not found["loaded_3"].any()


@pytest.mark.parametrize("angle", [0, np.pi])
def test_a_floor_braces_the_top_flange_only(angle):
    sketch, (beam,) = bay(angle=angle)
    floor(sketch)
    found = inputs(sketch, beam)
    hogging = found["M"] * np.cos(angle) < 0
    assert (distinct(found["L_b"][hogging]), distinct(found["L_b"][~hogging])) == ([6], [0])


def test_a_beam_beside_an_opening_is_not_braced_there():
    sketch, (beam,) = bay(releases=HINGES)
    floor(sketch)
    floor(sketch, corners=[(2, 0), (6, 0), (6, 2), (2, 2)], kind=AreaKind.OPENING)
    assert distinct(inputs(sketch, beam)["L_b"][1:-2]) == [0, 4]


@pytest.mark.parametrize(("section", "hogging_length"), [(DEEP, [2, 4]), (SHALLOW, [6])])
def test_a_secondary_beam_holds_the_bottom_flange_if_it_is_deep(section, hogging_length):
    sketch, (girder,) = bay()
    (secondary,) = draw(sketch, (2, 0, 3), (2, 4, 3), section=section, releases=HINGES)
    found = inputs(sketch, girder)
    assert distinct(found["L_b"][found["M"] < 0]) == hogging_length
    assert distinct(found["L_b"][found["M"] > 0]) == distinct(found["L_2"]) == [2, 4]
    assert distinct(found["L_3"]) == [6]
    assert distinct(inputs(sketch, secondary)["L_3"]) == [4]


def test_a_continuous_secondary_beam_rests_on_the_girders_and_does_not_hold_them_up():
    sketch, (girder,) = bay()
    _, secondary, _ = draw(sketch, (2, -1, 3), (2, 0, 3), (2, 4, 3), (2, 5, 3), section=SHALLOW)
    assert [distinct(inputs(sketch, member)["L_3"]) for member in (secondary, girder)] == [[4], [6]]


def test_a_post_on_a_beam_does_not_brace_it():
    sketch, (beam,) = bay(releases=HINGES)
    draw(sketch, (3, 0, 3), (3, 0, 5), (3, 4, 5), (3, 4, 3))
    assert distinct(inputs(sketch, beam)["L_b"]) == [6]


@pytest.mark.parametrize("slab", [False, True])
def test_a_cantilever_has_no_gradient_factor(slab):
    sketch, _ = bay()
    (cantilever,) = draw(sketch, (6, 0, 3), (8, 0, 3))
    sketch.line_load(cantilever, DOWN)
    if slab:
        floor(sketch, corners=[(6, 0), (8, 0), (8, 1), (6, 1)])
    found = inputs(sketch, cantilever)
    assert [distinct(found[name][:12]) for name in ("L_b", "C_b", "K_3")] == [[2], [1], [2]]


@pytest.mark.parametrize("kind", [MemberKind.BEAM, MemberKind.BRACE])
def test_a_ridge_with_nothing_across_it_does_not_brace_the_rafters(kind):
    sketch = posts([(0, 0), (8, 0)], 3)
    rafter, _ = draw(sketch, (0, 0, 3), (4, 0, 6), (8, 0, 3), kind=kind)
    sketch.line_load(rafter, DOWN)
    found = inputs(sketch, rafter)
    assert [distinct(found[name]) for name in ("L_b", "C_b", "K_2", "K_3")] == [[10], [1], [2], [1]]


def crossed(load, *, split):
    sketch = posts([(0, 0), (4, 0)], 3)
    draw(sketch, (0, 0, 3), (4, 0, 3))
    middle = [(2, 0, 1.5)] * split
    draw(sketch, (4, 0, 0), *middle, (0, 0, 3), kind=MemberKind.BRACE)
    brace = draw(sketch, (0, 0, 0), *middle, (4, 0, 3), kind=MemberKind.BRACE)[0]
    for x in (0, 4):
        sketch.force((x, 0, 3), load)
    return sketch, brace


@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize(("load", "K"), [((-1e5, 0, 0), 0.7), (DOWN, 1)])
def test_crossing_braces_hold_each_other_as_far_as_one_is_in_tension(split, load, K):
    found = inputs(*crossed(load, split=split))
    assert [distinct(found[name]) for name in ("L_3", "K_3", "L_2", "K_2")] == [[2.5], [1], [5], [K]]


def test_a_given_factor_does_not_count_the_crossing_twice():
    found = inputs(*crossed(DOWN, split=False), {"K_major": 0.5, "K_minor": 0.67})
    assert (distinct(found["K_3"] * found["L_3"]), distinct(found["K_2"] * found["L_2"])) == ([2.5], [3.35])


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [
        ({"unbraced_ltb": 0.25}, {"L_b": 1.5, "C_b": 1, "L_2": 6}),
        ({"unbraced_ltb": 1.0}, {"L_b": 6, "C_b": 1.14}),
        ({"unbraced_minor": 0.5}, {"L_b": 6, "L_2": 3, "L_3": 6, "loaded_2": 1}),
        ({"unbraced_minor": 2.0}, {"L_b": 12, "L_2": 12}),
        ({"unbraced_major": 0.5, "K_major": 1.4}, {"L_3": 3, "K_3": 1.4, "K_2": 1}),
    ],
)
def test_overrides(overrides, expected):
    sketch, (beam,) = bay(releases=HINGES)
    found = inputs(sketch, beam, overrides)
    assert {name: distinct(found[name] * 1.0) for name in expected} == {name: [at] for name, at in expected.items()}
