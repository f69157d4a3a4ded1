"""Spectrum analysis and storey results, against closed forms and what must not change them."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from ostovar.analysis import (
    CannotAnalyse,
    Structure,
    Variant,
    as_modelled,
    centres_of_rigidity,
    diaphragm_masses,
    spectrum_results,
    static_results,
)
from ostovar.model.cases import Excitation, ModalSum, Spectrum, SpectrumCase, Torsion
from tests.analysis.sketch import PLANE, Sketch, section

FLAT = Spectrum((0.0, 10.0), (2.0, 2.0))
FALLING = Spectrum((0.0, 0.1, 0.4, 2.0), (3.0, 8.0, 8.0, 1.0))
CORNERS = ((0, 0), (8, 0), (8, 5), (0, 5))
ROUND = section(I33=1e-4, I22=1e-4, J=0)
K = 3 * 200e9 * 1e-4 / 3**3
"""Of one such cantilever, 3 m tall."""


def cantilevers(stiffer=(1, 1, 1, 1), tied=True):
    sketch = Sketch()
    for (x, y), times in zip(CORNERS, stiffer, strict=True):
        sketch.member((x, y, 0), (x, y, 3), section(I33=times * 1e-4, I22=times * 1e-4, J=0))
        sketch.support((x, y, 0))
        sketch.mass((x, y, 3), 5000)
        if tied:
            sketch.tie((x, y, 3))
    return sketch


def frame(seed, turn=0.0):
    """Three storeys of unlike columns and masses, turned about the origin."""
    random, sketch = np.random.default_rng(seed), Sketch(0, 3, 6, 9)
    plan = (np.array(CORNERS) + random.uniform(-1, 1, (4, 2))) @ [
        [np.cos(turn), np.sin(turn)],
        [-np.sin(turn), np.cos(turn)],
    ]
    for below, z in pairwise(sketch.levels):
        for corner, before in zip(plan, np.roll(plan, 1, axis=0), strict=True):
            made = section(I33=random.uniform(1e-4, 4e-4), I22=random.uniform(1e-4, 2e-4))
            sketch.member((*corner, below), (*corner, z), made, angle=turn)
            sketch.member((*before, z), (*corner, z))
            sketch.support((*corner, 0))
            sketch.tie((*corner, z))
            sketch.mass((*corner, z), random.uniform(2e3, 9e3))
    return sketch


def shake(building, *cases, **options):
    structure = Structure(building)
    return spectrum_results(structure, as_modelled(building), structure.masses(), cases, **options)


def push(building):
    structure = Structure(building)
    return static_results(structure, as_modelled(building), structure.masses(), structure.pattern_cases("load"))


def along(angle=0.0, spectrum=FLAT, **options):
    return SpectrumCase("S", (Excitation(spectrum, angle),), **options)


@pytest.mark.parametrize("angle", [0, 0.5, np.pi / 2])
def test_one_storey_is_an_oscillator_in_any_direction(angle):
    found, shares = shake(cantilevers().build(), along(angle)), np.array([np.cos(angle), np.sin(angle)])
    assert (found.base_shear[0], found.mass_share[0]) == pytest.approx((40e3, 1))
    assert found.storey_shears[1, :, 0] == pytest.approx(40e3 * shares, abs=0.1)
    assert found.storey_motion[1, :2, 0] == pytest.approx(10e3 / K * shares, abs=1e-8)
    assert found.drifts.greatest[1, :, 0] == pytest.approx(10e3 / K / 3 * shares, abs=1e-8)
    assert found.forces(np.array([0])).M3[0, 0, 0] == pytest.approx(30e3 * shares[0], abs=0.1)


@pytest.mark.parametrize("torsion", Torsion)
@pytest.mark.parametrize(
    ("options", "arm"), [({"eccentricity": 0.05}, 0.25), ({"eccentricity_lengths": {1: 0.6}}, 0.6)]
)
def test_accidental_torsion_adds_to_the_edges(torsion, options, arm):
    found = shake(cantilevers().build(), along(torsion=torsion, **options))
    twist = 40e3 * arm / (4 * K * (4**2 + 2.5**2))
    assert found.storey_motion[1, :, 0] == pytest.approx([10e3 / K, 0, twist], abs=1e-8)
    assert found.drifts.greatest[1, :, 0] * 3 == pytest.approx([10e3 / K + 2.5 * twist, 4 * twist])
    assert found.base_shear[0] == pytest.approx(40e3)


@pytest.mark.parametrize(("torsion", "twists"), [(Torsion.STOREYS, True), (Torsion.DIAPHRAGMS, False)])
def test_etabs_ignores_eccentricity_without_a_diaphragm_and_the_default_does_not(torsion, twists):
    found = shake(cantilevers(tied=False).build(), along(eccentricity=0.05, torsion=torsion))
    assert (found.storey_motion[1, 2, 0] > 1e-6) == twists


def test_a_storeys_accidental_torque_is_its_shear_times_the_arm():
    building, lengths = frame(3).build(), dict.fromkeys((1, 2, 3), 10.0)
    cases = [along(0, FALLING, eccentricity_lengths=lengths, torsion=torsion) for torsion in Torsion]
    found = shake(building, along(0, FALLING), *cases)
    added = found.storey_forces[1:, 1, 3, 1:] - found.storey_forces[1:, 1, 3, :1]
    assert added[:, :2].T == pytest.approx(np.tile(10 * found.storey_shears[1:, 0, 0], (2, 1)))
    assert added[0, 2] > 1.01 * added[0, 0]


def test_the_base_shear_is_that_of_the_reactions():
    found = shake(frame(5).build(), along(0, FALLING, eccentricity=0.05), along(np.pi / 2, FALLING))
    assert found.base_shear == pytest.approx(found.base[:2].diagonal(), rel=1e-9)


def test_a_forgotten_stiffness_leaves_its_response_good_and_is_factorised_anew():
    structure, variant = Structure(frame(5).build()), Variant("gross")
    cases = [structure.masses().lateral_case("push", np.arange(4.0) * 1e4, np.zeros(4), 0.0)]
    first = structure.analyse(variant, cases)
    assert structure.analyse(Variant("the same"), cases) is first
    structure.forget(variant)
    assert structure.analyse(variant, cases) is first
    again = structure.analyse(variant, [replace(cases[0], name="again")])
    assert first.reactions[:, 0].sum() == pytest.approx(-6e4)
    assert (again.displacements == first.displacements).all()


def test_drifts_are_combined_mode_by_mode():
    building = frame(1).build()
    structure = Structure(building)
    modes = structure.modes(Variant("any"), structure.masses())
    sway = modes.shapes[:, 0] * modes.participation[:, 0] * 2.0 * (modes.periods / 2 / np.pi) ** 2
    bottom, top = building.members.ends[16::2].T
    expected = np.linalg.norm(sway[top] - sway[bottom], axis=1) / 3
    found = shake(building, along(modal_sum=ModalSum.SRSS))
    assert found.drifts.greatest[3, 0, 0] == pytest.approx(expected.max())
    assert found.drifts.joint[3, 0, 0] == top[expected.argmax()]
    assert found.measure(lambda each: each.displacements[top, 0] - each.displacements[bottom, 0])[
        :, 0
    ] == pytest.approx(3 * expected)
    assert (found.displacements[top, 0] - found.displacements[bottom, 0]).max() < 0.999 * 3 * expected.max()


@pytest.mark.parametrize("seed", range(4))
def test_turning_the_building_with_the_direction_changes_nothing(seed):
    start, turn = np.random.default_rng(seed).uniform(0, 2 * np.pi, 2)

    def results(by):
        both = (Excitation(FALLING, start + by), Excitation(FLAT, start + by + np.pi / 2, 0.7))
        found = shake(frame(seed, by).build(), along(start + by, FALLING, eccentricity=0.05), SpectrumCase("B", both))
        forces = found.forces(np.arange(24))
        return (
            found.base_shear,
            found.mass_share,
            found.storey_motion[:, 2],
            found.reactions[:, 2],
            forces.M2,
            forces.M3,
        )

    for turned, straight in zip(results(turn), results(0), strict=True):
        assert turned == pytest.approx(straight, rel=1e-6, abs=1e-7 * straight.max())


@pytest.mark.parametrize(
    ("share", "rule"),
    [(None, np.hypot), (1.0, np.add), (0.3, lambda x, y: np.maximum(x + 0.3 * y, 0.3 * x + y))],
)
def test_directions_are_combined(share, rule):
    x, y = Excitation(FALLING), Excitation(FALLING, np.pi / 2)
    cases = SpectrumCase("x", (x,)), SpectrumCase("y", (y,)), SpectrumCase("both", (x, y), other_directions=share)
    alone_x, alone_y, both = shake(frame(2).build(), *cases).reactions.T
    assert both == pytest.approx(rule(alone_x, alone_y))


def test_few_modes_capture_less_and_the_absolute_sum_bounds_the_others():
    found = shake(frame(2).build(), along(modes=2), along(), along(modal_sum=ModalSum.ABSOLUTE))
    assert found.mass_share == pytest.approx([found.modes.mass_ratios[:2, 0].sum(), 1, 1])
    assert found.base_shear[0] < found.base_shear[1] < found.base_shear[2]
    assert found.base_shear[2] == pytest.approx(2.0 * frame(2).build().joints.added_mass[:, 0].sum())


def test_scaling_takes_everything_along():
    found = shake(frame(0).build(), along(eccentricity=0.05), along(1.0))
    scaled = found.scaled(1e5 / found.base_shear)
    assert scaled.base_shear == pytest.approx([1e5, 1e5])
    assert scaled.drifts.greatest[1:] == pytest.approx(found.drifts.greatest[1:] * scaled.factors)
    with pytest.raises(ValueError, match="none negative"):
        found.scaled(np.nan)


def test_a_spectrum_is_brought_to_the_damping_of_its_case():
    found = shake(cantilevers().build(), along(0, replace(FLAT, damping=0.05), damping=0.02), along(damping=0.02))
    assert found.base_shear == pytest.approx([40e3 * 2.0258 / 1.6501, 40e3], rel=1e-4)


def test_forces_share_the_stations_of_the_cases_beside_them():
    sketch = frame(0)
    middle = np.mean([list(sketch.points)[joint] for joint in sketch.members[1][1]], axis=0)
    sketch.force(np.add(middle, (0.2, 0.1, 0)), (0, 0, -1e3))
    structure, beam = Structure(sketch.build()), np.array([1])
    cases, variant = structure.pattern_cases("load"), Variant("any")
    found = spectrum_results(structure, variant, structure.masses(), [along()], beside=cases)
    assert found.forces(beam).stations == pytest.approx(structure.analyse(variant, cases).forces(beam).stations)


def test_a_building_without_mass_says_so():
    sketch = cantilevers()
    sketch.masses.clear()
    with pytest.raises(CannotAnalyse, match="no mass"):
        shake(sketch.build(), along())


def test_the_centre_of_rigidity_is_the_centroid_of_the_stiffness():
    structure = Structure(cantilevers((1, 2, 4, 1)).build())
    masses, variant = structure.masses(), Variant("any")
    base, floor = centres_of_rigidity(structure, variant, masses)
    assert floor == pytest.approx([8 * 6 / 8, 5 * 5 / 8])
    assert np.isnan(base).all()
    assert centres_of_rigidity(structure, variant, masses, by_diaphragm=True)[0] == pytest.approx(floor)
    plane = Structure(cantilevers().build(active=PLANE))
    assert np.isnan(centres_of_rigidity(plane, variant, plane.masses())).all()


@pytest.mark.parametrize("storey", [1, 2, 3])
def test_a_force_at_the_centre_of_rigidity_does_not_turn_its_floor(storey):
    structure = Structure(frame(5).build())
    masses, variant, only = structure.masses(), Variant("any"), np.eye(4)[storey]
    dx, dy = (centres_of_rigidity(structure, variant, masses) - masses.centre)[storey]
    case = masses.lateral_case("push", 3e4 * only, 4e4 * only, (4e4 * dx - 3e4 * dy) * only)
    assert structure.analyse(variant, [case]).storey_motion(masses)[storey, 2, 0] == pytest.approx(0, abs=1e-12)


def test_a_diaphragm_has_the_mass_of_its_own_joints():
    sketch = cantilevers()
    sketch.mass((0, 0, 3), 5000, rotary=700)
    sketch.member((20, 0, 0), (20, 0, 3))
    sketch.support((20, 0, 0))
    sketch.mass((20, 0, 3), 9000)
    structure = Structure(sketch.build())
    found = diaphragm_masses(structure, structure.masses())
    assert (found.names, found.storey.tolist()) == (("D1",), [1])
    assert (*found.mass, *found.centre[0], *found.polar_inertia) == pytest.approx((20e3, 4, 2.5, 20e3 * 22.25 + 700))


@pytest.mark.parametrize("downward", [False, True])
def test_storey_forces_cut_a_column_that_passes_a_level(downward):
    """The wind on it grows from nothing at the base to 600 N/m at the top."""
    sketch, ends, wind = Sketch(0, 3, 6), [(2, 1, 0), (2, 1, 6)], [(0, 0, -100), (600, 0, -100)]
    order = slice(None, None, -1 if downward else 1)
    sketch.line_load(sketch.member(*ends[order], ROUND), *wind[order])
    sketch.support(ends[0])
    found = push(sketch.build())
    at_level = [300, -1350, 0, 1350, 300, -600 - 2250]
    assert found.storey_forces[2, :, :, 0] == pytest.approx(np.array([[0] * 6, at_level]), abs=1e-6)
    assert found.storey_forces[1, :, :, 0] == pytest.approx(np.array([at_level, [600, -1800, 0, 1800, 600, -8400]]))
    assert found.storey_shears[:, 0, 0] == pytest.approx([0, -1800, -1350])
    assert found.drifts.greatest[1:, 0, 0] == pytest.approx([found.displacements[:, 0].max() / 6] * 2)


def test_the_lowest_storey_carries_the_reactions_with_p_delta():
    sketch, random = frame(4), np.random.default_rng(4)
    for point in [point for point in sketch.points if point[2]]:
        sketch.force(point, random.uniform(0, 2e4, 3))
        sketch.force(point, (0, 0, -random.uniform(1e5, 4e5)), "gravity")
    found, first_order = push(sketch.build(p_delta={"gravity": 1.0})), push(sketch.build())
    assert found.storey_forces[1, 1, [1, 2, 0, 4, 5, 3]] == pytest.approx(found.base, rel=1e-3)
    assert found.base[4] < 1.01 * first_order.base[4] < 0


def test_a_support_above_the_base_takes_its_share_of_the_shear():
    sketch = Sketch(0, 3, 6)
    for z in (0, 3):
        sketch.member((0, 0, z), (0, 0, z + 3), ROUND)
    sketch.support((0, 0, 0))
    sketch.support((0, 0, 3), "ux uy")
    sketch.force((0, 0, 6), (1000, 0, 0))
    assert push(sketch.build()).storey_shears[:, 0, 0] == pytest.approx([0, 1500, -1000])


def test_the_centre_drift_is_that_under_the_centre_of_mass():
    sketch = cantilevers()
    sketch.mass((0, 0, 3), 25000)
    sketch.force((0, 0, 3), (1e4, 0, 0))
    found = push(sketch.build())
    assert found.drifts.centre[1] * 3 == pytest.approx(found.storey_motion[1, :2])
    assert np.isnan(found.drifts.greatest[0]).all()
