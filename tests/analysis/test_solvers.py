"""The sparse factors and the search for modes against dense algebra, and the short test of balance."""

import numpy as np
import pytest
from scipy.sparse import csr_array

from ostovar.analysis import Structure, Variant, equations, fronts, pattern_case, statics
from ostovar.analysis.banded import NotPositive
from ostovar.analysis.lanczos import Lanczos
from ostovar.analysis.sparse import SparseFactors
from tests.analysis.sketch import table


def scattered(seed, vertices=120):
    """A matrix over vertices of up to four equations, some with none, in two parts that nothing joins."""
    random = np.random.default_rng(seed)
    counts, places = random.integers(0, 5, vertices), random.random((vertices, 2))
    places[::2] += 2
    joined = (np.linalg.norm(places[:, None] - places, axis=2) < 0.25) & np.outer(counts > 0, counts > 0)
    vertex = random.permutation(np.arange(vertices).repeat(counts))
    matrix = random.normal(size=(len(vertex),) * 2) * joined[np.ix_(vertex, vertex)]
    matrix += matrix.T
    return csr_array(joined.astype(float)), vertex, matrix + np.diag(np.abs(matrix).sum(axis=0) + 1)


def factorised(graph, vertex, matrix):
    layout, (row, column) = fronts.Fronts(graph, vertex), np.tril(matrix).nonzero()
    places = layout.place(np.arange(len(vertex))[:, None], row, column)[:, 0]
    return SparseFactors(layout, np.bincount(places, matrix[row, column], layout.length))


@pytest.mark.parametrize("zeros", [0, 50, 10**6])
@pytest.mark.parametrize("cases", [0, 1, 3])
def test_fronts_solve_as_the_dense_matrix_does(monkeypatch, zeros, cases):
    monkeypatch.setattr(fronts, "_WORTH_A_FRONT", zeros)
    graph, vertex, matrix = scattered(cases)
    loads = np.asfortranarray(np.random.default_rng(1).normal(size=(len(vertex), cases)))
    factors, expected = factorised(graph, vertex, matrix), np.linalg.solve(matrix, loads)
    assert factors.solve(loads) == pytest.approx(expected, abs=1e-12)
    assert factors.flexibility(loads) == pytest.approx(loads.T @ expected, abs=1e-11)


def test_fronts_name_the_equation_that_is_not_positive():
    graph, vertex, matrix = scattered(0)
    matrix[17, 17] = -1
    with pytest.raises(NotPositive) as fault:
        factorised(graph, vertex, matrix)
    assert fault.value.equation == 17


@pytest.mark.parametrize(
    "values",
    [
        1 / np.arange(1, 401.0) ** 2,
        (1 / np.arange(1, 41.0) ** 2).repeat(10),
        np.append(np.ones(3), np.full(397, 1e-6) / np.arange(1, 398)),
        np.linspace(1, 0.99, 100),
        np.ones(100),
    ],
    ids=["distinct", "tenfold", "far apart", "crowded", "all equal"],
)
def test_lanczos_finds_every_repeat_and_goes_on_for_more(values):
    search = Lanczos(lambda vectors: values[:, None] * vectors, len(values))
    for count in (4, 12, 24):
        found, vectors = (each[..., ::-1][..., :count] for each in search.largest(count))
        assert found == pytest.approx(values[:count], rel=1e-7)
        assert vectors.T @ vectors == pytest.approx(np.eye(count), abs=1e-12)
        assert values[:, None] * vectors == pytest.approx(vectors * found, abs=2e-9)


def loaded_table():
    sketch, tops = table([(0, 0), (6, 0), (6, 4), (0, 4)])
    sketch.tie(*tops)
    sketch.force(tops[0], (3e3, 1e3, -9e3))
    sketch.line_load(sketch.member(tops[0], tops[2]), (0, 500, -2e3))
    building = sketch.build()
    return building, [pattern_case(building, {name: 1.0}, name) for name in building.patterns]


def test_a_frame_in_fronts_moves_as_in_a_band(monkeypatch):
    building, cases = loaded_table()
    in_band = Structure(building).analyse(Variant("plain", p_delta=cases[0]), cases)
    monkeypatch.setattr(equations, "_HEAVY_WORK", 0)
    in_fronts = Structure(building).analyse(Variant("plain", p_delta=cases[0]), cases)
    assert in_fronts.displacements == pytest.approx(in_band.displacements, rel=1e-9, abs=1e-15)
    assert in_fronts.reactions == pytest.approx(in_band.reactions, rel=1e-9, abs=1e-8)


def test_a_solution_that_the_tethers_show_settled_needs_no_refinement(monkeypatch):
    building, cases = loaded_table()
    with monkeypatch.context() as patch:
        patch.setattr(statics, "_refined", None)
        taken = Structure(building).analyse(Variant("plain"), cases).displacements
    monkeypatch.setattr(statics, "_ROUNDING", 1e30)
    assert np.array_equal(Structure(building).analyse(Variant("plain"), cases).displacements, taken)
