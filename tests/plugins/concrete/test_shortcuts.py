"""What is done for speed alone changes no result, and keeps no building alive."""

import gc
import weakref

import numpy as np

from ostovar_concrete.beams import design
from ostovar_concrete.mechanics import surface
from tests.plugins.concrete.beam_cases import checked, project, table
from tests.plugins.concrete.test_surface import random_section


def test_bars_are_the_same_whether_or_not_a_pass_looks_ahead(monkeypatch):
    passes, attempt = [], design.attempt
    monkeypatch.setattr(design, "attempt", lambda *arguments: passes.append(1) or attempt(*arguments))
    described = project(("6 m", "3 m", "6.5 m", "5 m"), (450, 250), load=45)
    ahead, fewer = table(checked(described)), len(passes)
    monkeypatch.setattr(design, "_MOST_FORESEEN", 0)
    assert table(checked(described)) == ahead
    assert fewer < len(passes) - fewer


def test_a_surface_is_the_same_whichever_other_loads_are_asked_about():
    section = random_section(np.random.default_rng(3))
    P = np.linspace(-3e6, 9e6, 9)
    loads = np.array([P, 0 * P + 1e5, 0 * P + 2e5])
    whole = np.array(surface.Surfaces([section]).along(np.zeros(9, np.intp), *loads))
    for at in (4, 7, 1, 8, 0, 5):
        alone = surface.Surfaces([section]).along(np.zeros(1, np.intp), *loads[:, [at]])
        assert np.array(alone)[:, 0].tolist() == whole[:, at].tolist()


def test_nothing_that_is_kept_outlives_its_project():
    described = project()
    checked(described)
    joints = weakref.ref(described.building.joints)
    del described
    gc.collect()
    assert joints() is None
