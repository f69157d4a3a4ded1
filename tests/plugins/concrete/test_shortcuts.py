"""What is done for speed alone changes no result, and keeps no building alive."""

import gc
import weakref

import numpy as np

import ostovar
from ostovar.plugin import Text, Unsupported
from ostovar_concrete.beams import design, lengthwise, stations
from ostovar_concrete.beams.cut_offs import cut_off
from ostovar_concrete.beams.rows import over
from ostovar_concrete.columns import shear, tie_design
from ostovar_concrete.columns.loads import with_overstrength
from ostovar_concrete.mabhas9_1399.code import CODE
from ostovar_concrete.mechanics import surface
from tests.design.buildings import CONCRETE, files
from tests.plugins.concrete.beam_cases import checked, project, table
from tests.plugins.concrete.test_surface import random_section
from tests.reference import reference


def test_bars_are_the_same_whether_or_not_a_pass_looks_ahead(monkeypatch):
    passes, attempt = [], design.attempt
    monkeypatch.setattr(design, "attempt", lambda *arguments: passes.append(1) or attempt(*arguments))
    described = project(("6 m", "3 m", "6.5 m", "5 m"), (450, 250), load=45)
    ahead, fewer = table(checked(described)), len(passes)
    monkeypatch.setattr(design, "_MOST_FORESEEN", 0)
    assert table(checked(described)) == ahead
    assert fewer < len(passes) - fewer


def test_bars_that_carry_the_moment_of_each_place_are_cut_to_carry_it_all_along(monkeypatch):
    """So the search may judge them before they are cut."""
    ratios, attempt = [], design.attempt

    def spy(run, beams, laid):
        cut = cut_off(run, beams, laid.main, laid.sections)
        whole = lengthwise.flexure(run, beams, laid.main, laid.sections, cut).worst
        ratios.append(over(beams.pieces.spans.opens, np.maximum, np.column_stack((laid.ratios[:, 0], whole))))
        return attempt(run, beams, laid)

    monkeypatch.setattr(design, "attempt", spy)
    site = {"site": {"city": "مشهد", "soil": "III"}, "system": "rc-moment-intermediate"}
    checked(ostovar.load(reference("models/ir-rc-frame-4st-small-v19.e2k"), site))
    by_place, all_along = np.vstack(ratios).T <= 1
    assert 0 < by_place.mean() < 1
    assert by_place.tolist() == all_along.tolist()


def test_envelopes_are_the_plain_ones_in_blocks_of_any_size(monkeypatch):
    found, envelopes = [], stations.Stations.envelopes

    def spy(own, forces):
        found.append((forces, envelopes(own, forces)))
        return found[-1][1]

    monkeypatch.setattr(stations.Stations, "envelopes", spy)
    monkeypatch.setattr(stations, "_BLOCK", 100)
    # The secondary beams give some members more stations than others.
    secondary = {"secondary_beams": "A1-B2", "section": "B", "count": 2}
    checked(project(("5 m", "4 m"), members=[secondary], floors=[{"bays": "all", "span": "x", "weight": "3 kN/m2"}]))
    forces, own = found[0]
    assert forces.stations.shape[1] > 13
    for envelope, force in ((own.shear, forces.V2), (own.weak_shear, forces.V3), (own.torque, forces.T)):
        plain = abs(force).max(axis=2)
        assert np.unique(envelope.value).tolist() == np.unique(plain.round(3)).tolist()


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


def test_given_ties_need_no_design_but_take_on_the_doubts_of_their_shear(monkeypatch):
    def statuses():
        text = CONCRETE + "reinforcement: {columns: [{ties: 3T12@7.5 cm}]}\n"
        found = ostovar.check(ostovar.load(files(text))).findings
        return {status for block in found if block.rule.id == shear.SHEAR for status in block.status}

    def doubted(run, loads):
        run.doubt(Unsupported(Text("In doubt.", "مشکوک.")))
        return with_overstrength(run, loads)

    monkeypatch.setattr(tie_design, "_lightest", None)
    assert statuses() == {"pass"}
    monkeypatch.setitem(shear._AMPLIFIED, CODE, doubted)
    assert statuses() == {"unsupported"}
