"""The scaled spectrum analysis, against sums made here from the modes."""

from dataclasses import replace
from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest

import ostovar
from ostovar.analysis.spectrum import _correlation
from ostovar.model.cases import ModelCases
from ostovar.plugin import (
    GRAVITY,
    DesignModel,
    Earthquake,
    Excitation,
    GravityLoads,
    JointLoads,
    LoadCase,
    LoadRole,
    Loads,
    MemberKind,
    Purpose,
    Spectrum,
    SpectrumCase,
    Unsupported,
    Variant,
    evaluate,
    spectrum_results,
)
from ostovar_baseplate.supports import base_forces, column_bases, steel_columns_by_support
from ostovar_concrete.columns.cage import Cage
from ostovar_concrete.mabhas9_1399.code import CODE
from ostovar_concrete.mabhas9_1399.column_rules import column_interaction
from ostovar_concrete.mechanics.surface import Surfaces
from ostovar_concrete.members import concrete_members
from ostovar_seismic import dynamic
from ostovar_seismic.edition4.dynamic import modal_mass, spectrum_scale
from ostovar_seismic.torsion import LateralLoads
from ostovar_steel.mabhas10_1401.axial_bending import axial_bending
from tests.plugins.gravity.schools import (
    CONCRETE,
    FRAME,
    assert_printed_lines_hold,
    check,
    doubts,
    inside,
    project,
    results,
    school,
    statuses,
    with_building,
)
from tests.reference import ROOT, reference

ASKED = {"method": "spectrum"}
SECTIONS = {
    **CONCRETE["sections"],
    "C": {**CONCRETE["sections"]["C"], "bars": "12Φ20", "cover": "4 cm"},
    "Long": {
        "shape": "rectangle",
        "depth": "90 cm",
        "width": "50 cm",
        "material": "C25",
        "bars": "16Φ22",
        "cover": "4 cm",
    },
    "H": {"shape": "I", "depth": "340 mm", "width": "300 mm", "tf": "20 mm", "tw": "12 mm", "material": "S240"},
    "Pipe": {"shape": "pipe", "diameter": "140 mm", "thickness": "5 mm", "material": "S240"},
}
SMALL = {"grid": {"x": ["5 m", "4 m"], "y": ["6 m", "3 m"]}, "sections": SECTIONS}
STEEL = [{"columns": "all", "section": "H"}, {"beams": "all", "section": "I"}]


def lopsided(folder, heights=(3.5, 3.5), **changes):
    fields = {**SMALL, "members": [*FRAME, {"columns": "1", "section": "Long"}], "seismic": ASKED}
    return school(folder, heights, **fields | changes)


def steel_school(folder, **changes):
    members = [*STEEL, {"columns": "A1", "section": "H", "angle": "30 deg"}]
    return lopsided(folder, **{"members": members, "system": "steel-moment-intermediate"} | changes)


def cqc(values, periods):
    b = periods[:, None] / periods
    p = 8 * 0.05**2 * (1 + b) * b**1.5 / ((1 - b**2) ** 2 + 4 * 0.05**2 * b * (1 + b) ** 2)
    return np.sqrt(np.einsum("...i,ij,...j->...", values, p, values).clip(0))


def reflection(T):
    """Soil II, A = 0.3."""
    return np.select([T < 0.1, T <= 0.5], [1 + 15 * T, 2.5], 1.25 / T * (1 + 0.7 * (T - 0.5) / 3.5))


class ByHand:
    """R = 5, I = 1.2. `V` is the base shear, in x and y, that the spectrum is scaled up to."""

    def __init__(self, run, V):
        self.run, lateral = run, run.need(LateralLoads)
        self.variant, masses = run.need(DesignModel).variant, lateral.masses
        modes = run.structure.modes(self.variant, masses, 12)
        self.periods, nodes = modes.periods, np.arange(len(modes.inertia_forces))
        forces = np.zeros((len(self.periods), len(nodes), 6))
        forces[:, :, [0, 1, 5]] = modes.inertia_forces.transpose(2, 0, 1)
        self.cases = [LoadCase("mode", loads=Loads(joints=JointLoads(nodes, own))) for own in forces]
        amplitudes = modes.participation.T * GRAVITY * 0.3 * reflection(self.periods) * 1.2 / 5
        self.V_dyn = cqc(amplitudes * modes.participation.T, self.periods)
        self.amplitudes = amplitudes * np.maximum(V / self.V_dyn, 1)[:, None]
        for along, axis in enumerate("xy"):
            floors = (
                masses.mass[:, None]
                * run.analyse(self.variant, self.cases[: len(forces)]).storey_motion(masses)[:, along]
            )
            floors *= self.amplitudes[along] * (2 * np.pi / self.periods) ** 2
            shears = cqc(floors[::-1].cumsum(axis=0)[::-1], self.periods)
            torques = -np.diff(shears, append=0) * np.append(0, lateral.directions[axis].eccentricity)
            self.cases.append(masses.lateral_case("torsion", 0, 0, torques))

    def peaks(self, quantity, variant=None):
        """SX, SY, TX, TY."""
        values = quantity(self.run.analyse(variant or self.variant, self.cases))
        return [cqc(values[..., :-2] * own, self.periods) for own in self.amplitudes] + [
            abs(values[..., n]) for n in (-2, -1)
        ]

    def earthquakes(self, quantity, variant=None):
        SX, SY, TX, TY = self.peaks(quantity, variant)
        return SX + TX + 0.3 * SY, SY + TY + 0.3 * SX


def scaled_to(report, rule="seismic.spectrum-scale"):
    return np.array([one.q * one.V for one in results(report, rule).values()])


def six_forces(members):
    return lambda response: np.stack(
        [getattr(response.forces(members), name) for name in ("P", "M2", "M3", "V2", "V3")]
    )


GRAVITY_ROWS = [{LoadRole.DEAD: 1.2, LoadRole.LIVE: 1.0}, {LoadRole.DEAD: 0.9}]


def corners(run, hand, members, variant, notional=None):
    """Every seismic state, as (P, M2, M3, V2, V3) by member and station; and its dead load's factor."""
    gravity, forces = run.need(GravityLoads), six_forces(members)
    for row, (along, earthquake) in product(GRAVITY_ROWS, enumerate(hand.earthquakes(forces, variant))):
        case = gravity.factored("gravity", row)
        static = forces(run.analyse(variant, [case]))[..., 0]
        size = earthquake + (notional(case, along) if notional else 0)
        for signs in product((1, -1), repeat=3):
            state = static[:3] + np.reshape(signs, (3, 1, 1)) * size[:3]
            yield np.concatenate((state, abs(static[3:]) + size[3:])), row[LoadRole.DEAD]


@pytest.mark.parametrize(
    ("V_dyn", "q", "f"), [(2050, 0.85, 1.0376), (2050, 0.9, 1.0987), (2050, 1, 1.2207), (2600, 1, 1)]
)
def test_the_worked_scale_factors(V_dyn, q, f):
    assert evaluate(spectrum_scale, V=2502.5e3, V_dyn=V_dyn * 1e3, q=q)["f"] == pytest.approx(f, abs=1e-4)


def test_the_worked_modal_sum():
    periods, values = np.array([0.5, 0.45]), np.array([1000.0, 600.0])
    assert _correlation(periods, 0.05)[0, 1] == pytest.approx(0.4730, abs=1e-4)
    assert np.sqrt(values @ _correlation(periods, 0.05) @ values) == pytest.approx(1388.4, abs=0.05)
    assert cqc(values, periods) == pytest.approx(1388.4, abs=0.05)


def test_a_regular_school_keeps_the_static_method_unless_it_asks(tmp_path):
    plain, asked = check(school(tmp_path)), check(school(tmp_path, seismic=ASKED))
    assert not results(plain, "seismic.spectrum-scale")
    assert not any("SX" in one.name for one in plain.combinations)
    assert {one.q for one in results(asked, "seismic.spectrum-scale").values()} == {0.85}
    assert not any("EX" in one.name for one in asked.combinations)


@pytest.mark.parametrize("codes", ["ir-1401", "ir-1388"])
def test_an_irregular_school_gets_the_spectrum(tmp_path, codes):
    report = check(lopsided(tmp_path, [3.2] * 6, seismic={"irregularities": {"mass": True}}), codes)
    method = results(report, "seismic.static-method")["building"]
    assert (method.status, method.static) == ("pass", 0)
    assert "spectrum analysis is used" in method.message
    assert statuses(report, "seismic.modal-mass") == {"pass"}
    for axis, scale in results(report, "seismic.spectrum-scale").items():
        assert scale.q >= (0.9 if codes == "ir-1401" else 1)
        assert scale.V_spec == pytest.approx(scale.q * results(report, "seismic.base-shear")[axis].V)
    assert {one.combination for one in results(report, "seismic.drift").values()} == {"SX+TX", "SY+TY"}
    assert report.count("error") == 0
    assert_printed_lines_hold(report)


def test_the_third_edition_has_its_own_spectrum(tmp_path):
    modes = results(check(lopsided(tmp_path, [3.2] * 6), "ir-1388"), "seismic.spectrum").values()
    first = max(modes, key=lambda mode: mode.T_m)
    assert first.C_m == pytest.approx(0.3 * 2.5 * (0.5 / first.T_m) ** (2 / 3) * 1.2 / 7)


def test_storeys_alone_cannot_have_a_spectrum_analysis(tmp_path):
    storeys = [{"height": "4 m", "weight": "3000 kN"}] * 14
    report = check(project(tmp_path, site={"A": 0.3, "soil": "I"}, system="rc-moment-special", storeys=storeys))
    assert statuses(report, "seismic.static-method") == {"unsupported"}


def test_more_modes_are_taken_until_they_move_the_mass(tmp_path, monkeypatch):
    monkeypatch.setattr(dynamic, "_FEWEST_MODES", 1)
    built = lopsided(tmp_path, [3.2] * 6)
    found = results(check(built), "seismic.modal-mass")["x"]
    assert found.s >= modal_mass.parameters["s_min"] == 0.9
    assert found.n_m > 3
    monkeypatch.setattr(dynamic, "_MOST_MODES", 2)
    assert "unsupported" in statuses(check(built), "seismic.modal-mass")
    assert doubts(built, lambda run: run.response(Purpose.STRENGTH))


def test_the_base_shear_and_the_drifts_are_combined_mode_by_mode(tmp_path):
    built = lopsided(tmp_path, [3.5] * 5)
    report = check(built)
    ends = built.building.members.ends[built.building.select(MemberKind.COLUMN)]
    storey = built.building.members.storey[built.building.select(MemberKind.COLUMN)]

    def by_hand(run):
        hand = ByHand(run, scaled_to(report, "seismic.spectrum-drift-scale"))
        SX, _, TX, _ = hand.peaks(lambda own: own.displacements[ends[:, 1], 0] - own.displacements[ends[:, 0], 0])
        return hand.V_dyn, [(SX + TX)[storey == n].max() for n in range(1, 6)]

    V_dyn, drifts = inside(built, by_hand)
    assert [one.V_dyn for one in results(report, "seismic.spectrum-scale").values()] == pytest.approx(V_dyn)
    found = [one for name, one in results(report, "seismic.drift").items() if name.endswith("/x")]
    assert [one.Delta_edge for one in found] == pytest.approx(drifts, rel=1e-4)
    assert results(report, "seismic.spectrum-drift-scale")["x"].V == pytest.approx(
        results(report, "seismic.drift-shear")["x"].V
    )
    thin = lopsided(
        tmp_path, [4.2] * 5, site={"A": 0.35, "soil": "III"}, members=[*FRAME, {"columns": "all", "section": "Thin"}]
    )
    assert "fail" in statuses(check(thin), "seismic.drift")


def test_concrete_members_have_the_ratios_of_a_hand_envelope(tmp_path):
    built = lopsided(tmp_path, site={"A": 0.3, "soil": "II"}, heights=(4.6, 4.6))
    report, building = ostovar.check(built), built.building
    members = concrete_members(building)[0]

    def by_hand(run):
        hand = ByHand(run, scaled_to(report))
        dead = run.analyse(hand.variant, [run.need(GravityLoads).cases[LoadRole.DEAD]]).forces(members.index)
        heaviest = run.need(GravityLoads).factored("gravity", {LoadRole.DEAD: 1.2, LoadRole.LIVE: 1.6})
        shears = abs(six_forces(members.index)(run.analyse(hand.variant, [heaviest]))[3:]).max(axis=(2, 3))
        return list(corners(run, hand, members.index, hand.variant)), -dead.P.min(axis=(1, 2)), shears, dead.stations

    pairs, dead, gravity_shears, stations = inside(built, by_hand)
    flexure = (one for one in report.findings if one.rule.id == "concrete.beam-flexure")
    governing = {name: at for one in flexure for name, at in zip(one.subjects, one.station, strict=True)}
    states, dead_factors = np.array([state for state, _ in pairs]), np.array([factor for _, factor in pairs])
    columns, beams, shears = (
        results(report, f"concrete.{rule}") for rule in ("column-interaction", "beam-flexure", "column-shear")
    )
    for row, name in enumerate(members.names):
        P, M2, M3, V2, V3 = states[:, :, row].swapaxes(0, 1)
        worst = np.maximum((V2.max(), V3.max()), gravity_shears[:, row])
        if name in beams:
            # With real bars, the section that governs need not be the one with the largest moment.
            envelope = (-M3 if beams[name].top else M3).max(axis=0)
            assert beams[name].M_u == pytest.approx(np.interp(governing[name], stations[row], envelope), rel=1e-4)
            continue
        assert 0 < shears[name].V_u <= worst[0 if shears[name].along_2 else 1] * 1.0001 <= shears[name].V_d
        found = columns[name]
        inputs = {node.name: getattr(found, node.name) for node in column_interaction.inputs}
        cells = {
            "P_u": -P, "M_u2": M2, "M_u3": M3, "M_B2": abs(M2).max(axis=1, keepdims=True),
            "M_B3": abs(M3).max(axis=1, keepdims=True), "P_sus": dead_factors[:, None] * dead[row],
        }  # fmt: skip
        inputs |= {name: np.broadcast_to(value, P.shape).ravel() for name, value in cells.items()}
        ratios = []
        for minimum_3 in (False, True):
            inputs |= {"minimum_3": minimum_3, "loaded_2": True, "loaded_3": True}
            loads = evaluate(column_interaction, **inputs)
            detail = members.details[members.detail[row]]
            section = Surfaces([Cage(detail.shape, detail.f_c, detail.cage, 0.04).section(CODE)])
            point = section.along(np.zeros(P.size, int), loads["P_u"], loads["M_c2"], loads["M_c3"])
            capacity = dict(zip(("P_n", "M_n2", "M_n3", "theta", "c", "d_t"), point, strict=True))
            ratios.append(evaluate(column_interaction, **inputs | capacity)["R"].max())
        assert found.ratio == pytest.approx(max(ratios), rel=1e-4), name
        assert (found.C_m2, found.C_m3) == (1, 1)
    assert len({one.combination[-12:] for one in columns.values()}) >= 4
    assert {one.combination for one in columns.values()} <= {one.name for one in report.combinations}


def test_steel_columns_have_the_ratios_of_a_hand_envelope(tmp_path):
    built = steel_school(tmp_path)
    report, building = ostovar.check(built), built.building
    columns = building.select(MemberKind.COLUMN)

    def by_hand(run):
        gravity, heaviest = run.need(GravityLoads), {LoadRole.DEAD: 1.2, LoadRole.LIVE: 1.6}
        p_delta = gravity.factored("P-delta", {role: share / 0.85 for role, share in heaviest.items()})
        reduced = Variant("reduced", 0.8 * building.members.modifiers, p_delta)
        masses = run.masses(gravity.factored("heaviest", heaviest))
        pushes = [masses.lateral_case("N", *np.outer(way, masses.mass * GRAVITY), 0) for way in np.eye(2)]
        sway = abs(six_forces(columns)(run.analyse(reduced, pushes)))

        def notional(case, along):
            share = run.structure.total_load(case)[2] / run.structure.total_load(p_delta)[2] / 0.85
            way = np.where(np.arange(2) == along, 1, 0.3) * scaled_to(report)
            return 0.001 * share * sway @ way / np.linalg.norm(way)

        return np.array(
            [state for state, _ in corners(run, ByHand(run, scaled_to(report)), columns, reduced, notional)]
        )

    states, found = inside(built, by_hand), results(report, "steel.axial-bending")
    for row, name in enumerate(building.member_names(columns)):
        P, M2, M3 = (states[:, force, row].ravel() for force in range(3))
        inputs = {node.name: getattr(found[name], node.name) for node in axial_bending.inputs}
        inputs |= {"P_u": -P, "M_u2": M2, "M_u3": M3, "graded": False, "loaded_2": True, "loaded_3": True}
        steps = SimpleNamespace(**evaluate(axial_bending, **inputs))
        ratio = np.where(steps.p >= 0.2, steps.p + 8 * steps.m / 9, steps.p / 2 + steps.m).max()
        assert found[name].ratio == pytest.approx(ratio, rel=1e-3), name
        assert (found[name].C_b, found[name].C_m2, found[name].C_m3) == (1, 1, 1)
    assert {one.combination for one in found.values()} <= {one.name for one in report.combinations}


def test_crossing_braces_still_hold_each_other(tmp_path):
    members = [*STEEL, {"beams": "all", "ends": "pinned"}, {"braces": "perimeter", "section": "Pipe", "layout": "X"}]
    ratios = []
    for seismic in (None, ASKED):
        built = lopsided(tmp_path, members=members, system="steel-braced-ordinary", seismic=seismic)
        brace = results(ostovar.check(built), "steel.axial-bending-pipe").values()
        ratios.append(np.array([max(one.K_2, one.K_3) * max(one.L_2, one.L_3) for one in brace if one.P_u > 0]))
    assert ratios[1].mean() == pytest.approx(ratios[0].mean(), rel=0.08)


def test_a_turned_base_takes_its_columns_forces_in_every_set_of_signs(tmp_path):
    built = steel_school(tmp_path)
    rows, columns = np.array(list(steel_columns_by_support(built.building).items())).T

    def both(run):
        response = run.response(Purpose.AMPLIFIED)
        return base_forces(column_bases(built.building, rows, columns), response), response.forces(columns), response

    base, column, response = inside(built, both)
    assert response.signless.all()
    assert pytest.approx(-column.P[:, 0], rel=1e-6) == base.P
    for plane, moments in enumerate((column.M3, column.M2)):
        by_combination = (len(rows), -1, 8)
        worst = abs(moments[:, 0]).reshape(by_combination).max(axis=2)
        assert base.M[:, plane].reshape(by_combination).max(axis=2) == pytest.approx(worst, rel=1e-6)


def test_the_amplified_earthquake_is_the_spectrum_and_lifts_the_bases(tmp_path):
    plate = {
        "supports": "all", "plate": {"length": "70 cm", "width": "70 cm"},
        "concrete": {"fc": "25 MPa", "area_ratio": 2},
        "rods": {"count": 4, "diameter": "20 mm", "lever": "56 cm", "Fu": "600 MPa"},
    }  # fmt: skip
    built = steel_school(tmp_path, base_plates=[plate])
    report = ostovar.check(built)

    def lowest(run):
        dead = run.analyse(run.need(DesignModel).variant, [run.need(GravityLoads).cases[LoadRole.DEAD]])
        lifts = ByHand(run, scaled_to(report)).earthquakes(lambda own: own.reactions[:, 2])
        return run.response(Purpose.AMPLIFIED).reactions[:, 2].min(axis=1), 0.9 * dead.reactions[
            :, 2, 0
        ] - 3 * np.maximum(*lifts)

    found, by_hand = inside(built, lowest)
    assert found == pytest.approx(by_hand, rel=1e-4)
    assert by_hand.min() < 0
    rods = results(report, "baseplate.rod-tension").values()
    assert all(one.status == "fail" and "[P+" in one.combination for one in rods)


def test_a_signless_load_is_never_taken_for_a_static_one(tmp_path):
    def misuse(run):
        with pytest.raises(Unsupported):
            run.analyse(run.need(DesignModel).variant, list(run.need(Earthquake).horizontal[0]))
        response = run.response(Purpose.STRENGTH)
        with pytest.raises(ValueError, match="do not add up"):
            response.combine(["sum"], np.ones((len(response.names), 1)))
        return response

    response = inside(lopsided(tmp_path), misuse)
    assert response.signless.sum() == 2 * 2 * 8
    assert len({tuple(signs) for signs in response.signs.T[response.signless]}) == 8


def test_with_no_site_a_models_own_spectra_are_its_earthquake(tmp_path):
    spectrum = Spectrum((0, 0.5, 3), (0.4, 1.0, 0.2))
    cases = [
        SpectrumCase(name, (Excitation(spectrum, angle, 1.5),), eccentricity=0.05)
        for name, angle in (("SPX", 0), ("SPY", np.pi / 2))
    ]
    bare = lopsided(tmp_path, site=None, seismic=None)
    both = with_building(bare, cases=ModelCases({case.name: case for case in cases}))
    members = both.building.select()

    def moments(run):
        response, variant = run.response(Purpose.STRENGTH), run.need(DesignModel).variant
        own = spectrum_results(run.structure, variant, run.structure.masses(), cases).forces(members).M3
        up, down = (response.names.index(f"0.9D+SPY [P+ M2+ M3{sign}]") for sign in "+-")
        M3 = response.forces(members).M3
        return (M3[..., up] - M3[..., down]) / 2, own[..., 1], list(run._result.doubts)

    found, own, doubted = inside(both, moments)
    assert found == pytest.approx(own, abs=1e-3)
    assert not doubted
    one_way = with_building(bare, cases=replace(both.building.cases, cases={"SPX": cases[0]}))
    assert doubts(one_way, lambda run: run.response(Purpose.STRENGTH))


@pytest.mark.parametrize("model", ["ir-rc-frame-4st-v19", "ir-rc-frame-5st-v19", "ir-rc-frame-4st-small-v19"])
def test_the_iranian_models_get_a_verdict_with_nothing_unsupported(model):
    site = {"site": {"city": "مشهد", "soil": "III"}, "system": "rc-moment-intermediate"}
    report = ostovar.check(ostovar.load(reference(f"models/{model}.e2k"), site))
    assert not [
        b.rule.id for b in report.findings if b.rule.kind == "code" and {"unsupported", "error"} & set(b.status)
    ]
    assert bool(results(report, "seismic.spectrum-scale")) == (model == "ir-rc-frame-5st-v19")


def test_a_cantilevers_combinations_of_the_third_edition_take_the_spectrum():
    built = ostovar.load(ROOT / "examples" / "qaemshahr.yaml")
    asked = built.settings.model_copy(update={"seismic": built.settings.seismic.model_copy(update=ASKED)})
    response, combinations = inside(
        replace(built, settings=asked),
        lambda run: (run.response(Purpose.STRENGTH_VERTICAL), run.combinations(Purpose.STRENGTH_VERTICAL)),
        "ir-1388",
    )
    assert response.signless.all()
    # The four that differ only in the signs of SX and SY are one, in eight sets of signs.
    assert len(response.names) == len(combinations) / 4 * 8 > 0
