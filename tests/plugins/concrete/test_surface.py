"""The interaction surface against a slow calculation with polygons, which shares no code with it."""

import math
from functools import partial

import numpy as np
import pytest
import shapely
from shapely import affinity

from benchmarks.columns import compare
from ostovar.plugin import Circle, ColumnBars, Rectangle
from ostovar_concrete.mechanics.section import Materials, ReinforcedSection, place_bars
from ostovar_concrete.mechanics.surface import Surfaces


def random_section(random):
    h, b = random.uniform(0.3, 1.0, 2)
    if random.random() < 0.3:
        shape, layout = Circle(h), {"on_circle": 2 * int(random.integers(3, 11))}
    else:
        shape, layout = Rectangle(h, b), {"along_depth": random.integers(2, 8), "along_width": random.integers(2, 8)}
    fc, fy = random.uniform(20e6, 50e6), random.choice([300e6, 400e6, 500e6])
    bars = place_bars(shape, ColumnBars(fy, random.uniform(0.045, 0.07), 1, 1, **layout))
    materials = Materials(0.85 * fc, min(0.85, 0.85 - 0.05 * (fc - 28e6) / 7e6), 0.003, fy, 200e9)
    area = random.uniform(0.01, 0.04) * shape.properties.A / len(bars)
    return ReinforcedSection(shape, tuple(bar._replace(area=area) for bar in bars), materials)


def by_polygons(section, angle, depth_share):
    """P, M2, M3 and the tension strain, with the section turned so that its compressed side is to the right."""
    shape, materials = section.shape, section.materials
    y, z = shape.depth / 2, shape.width / 2
    outline = shapely.Point(0, 0).buffer(y, 64) if isinstance(shape, Circle) else shapely.box(-y, -z, y, z)
    left, _, right, _ = affinity.rotate(outline, -angle, (0, 0), use_radians=True).bounds
    c = depth_share * (right - left)
    zone = affinity.rotate(shapely.box(right - materials.block_share * c, -9, 9, 9), angle, (0, 0), use_radians=True)
    holes = [shapely.Point(bar.y, bar.z).buffer(math.sqrt(bar.area / math.pi), 8) for bar in section.bars]
    block = (outline & zone) - shapely.union_all(holes)
    parts, strains = [(materials.block_stress * block.area, block.centroid.x, block.centroid.y)], []
    for bar in section.bars:
        strains.append(0.003 * (1 - (right - bar.y * math.cos(angle) - bar.z * math.sin(angle)) / c))
        parts.append((bar.area * max(-materials.f_y, min(materials.f_y, 200e9 * strains[-1])), bar.y, bar.z))
    force, at_y, at_z = np.array(parts).T
    return force.sum(), force @ at_z, force @ at_y, -min(strains)


def phi(strain, section):
    return np.clip(0.65 + 0.25 * (strain - section.materials.f_y / 200e9) / 0.003, 0.65, 0.9)


def ratios_of_true_capacities(capacity, section, random, count):
    """A load that is exactly the design capacity should get a ratio of 1."""
    axes = zip(random.uniform(0, 2 * math.pi, count), np.exp(random.uniform(-3, 0.3, count)), strict=True)
    P, M2, M3, strain = np.array([by_polygons(section, *axis) for axis in axes]).T
    point = capacity(P, M2, M3)
    nominal = np.hypot(M2, M3) / np.hypot(point.M2, point.M3)
    return nominal * phi(strain, section) / phi(0.003 * (point.d_t / point.c - 1), section)


def test_biaxial_capacity_is_within_the_stated_margins():
    for seed in range(30):
        random = np.random.default_rng(seed)
        section = random_section(random)
        ratios = ratios_of_true_capacities(partial(Surfaces([section]).along, np.array(0)), section, random, 20)
        assert 0.995 < ratios.min() < ratios.max() < 1.01


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_check_agrees_with_concreteproperties(seed):
    assert compare(seed, points=2).ratios == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize("seed", range(5))
def test_the_printed_neutral_axis_gives_the_printed_point(seed):
    random = np.random.default_rng(seed)
    section = random_section(random)
    M2, M3 = random.uniform(0, 2e5, (2, 50))
    point = Surfaces([section]).along(np.array(0), random.uniform(0, 1e6, 50), M2, M3)
    P, M2, M3 = section.turned(point.angle).forces(point.c[:, None])[..., 0]
    miss = np.hypot(M2 - point.M2, M3 - point.M3) / np.hypot(point.M2, point.M3)
    below_the_axial_cap = point.P < 0.85 * section.turned(np.zeros(1)).forces(np.full((1, 1), 1e3))[0, 0]
    assert miss[below_the_axial_cap].max() < 0.01
    assert pytest.approx(point.P, rel=0.01, abs=2e4) == P


def test_pure_axial_loads_and_no_load_have_their_points():
    section = random_section(np.random.default_rng(1))
    nil, materials = np.zeros(3), section.materials
    point = Surfaces([section]).along(np.array(0), np.array([1.0, -1.0, 0.0]), nil, nil)
    bars = materials.f_y * section.steel
    squash = materials.block_stress * (section.shape.properties.A - section.steel) + bars
    assert point.P == pytest.approx([squash, -bars, 0], rel=1e-3)
    assert point.M3[2] > 0


def test_a_broken_load_gives_no_capacity():
    section = random_section(np.random.default_rng(1))
    point = Surfaces([section]).along(np.array(0), np.array([np.nan, 1]), np.array([1, np.nan]), np.ones(2))
    assert np.isnan(point.M3).all()
