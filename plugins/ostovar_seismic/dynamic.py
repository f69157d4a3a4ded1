"""The standard's response spectrum analysis, scaled to the static base shear."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from ostovar.plugin import (
    AXES,
    GRAVITY,
    Axis,
    DesignModel,
    Excitation,
    Floats,
    Force,
    Info,
    LoadCase,
    Masses,
    ModalForces,
    Modes,
    NonNegative,
    Number,
    Positive,
    Require,
    Rule,
    Run,
    SignlessLoad,
    Spectrum,
    SpectrumCase,
    Term,
    Text,
    Unsupported,
    let,
    maximum,
    modal_forces,
    shared_rule,
    without_sign,
)
from ostovar_seismic.base_shear import StaticMethod, is_sited
from ostovar_seismic.levels import Levels
from ostovar_seismic.regularity.findings import Regularity
from ostovar_seismic.sway import Sway
from ostovar_seismic.text import say
from ostovar_seismic.torsion import LateralLoads, horizontal_terms

_FEWEST_MODES, _MOST_MODES = 12, 384
_LISTED = 0.005
"""A mode that moves a smaller share of the mass is combined, but not printed."""
SPECTRUM = Text("Design spectrum, mode by mode", "طیف طرح در هر مود")
MODE_SYMBOLS = {
    "T_m": say("period of the mode, with the design stiffness and no cap"),
    "s_m": say("share of the mass that the mode moves in this direction"),
    "C_m": say("spectral acceleration of the mode, as a share of gravity"),
    "V_m": say("base shear of the mode, before modes are combined and scaled"),
    "W_d": say("weight of all the mass that moves in the analysis"),
}
_SCALE_SYMBOLS = {
    "q": say("least ratio of the dynamic base shear to the static one"),
    "V_dyn": say("base shear of the spectrum analysis, by CQC, before scaling"),
    "f": say("factor on every result of the spectrum analysis"),
    "V_spec": say("base shear of the scaled spectrum analysis"),
}
_TOO_FEW_MODES = say("The modes that were found move too little of the mass, so the spectrum analysis is incomplete.")


def modal_shear(A: Term, B: Term, I: Term, R: Term, s_m: Term, W_d: Term) -> Info:
    return Info(let("V_m", let("C_m", A * B * I / R) * s_m * W_d))


@shared_rule(
    "seismic.modal-mass",
    Text("The modes move enough of the mass", "کفایت تعداد مودهای نوسان"),
    n_m=say("number of modes combined"),
    s=say("share of the mass that they move in this direction"),
    s_min=say("least share of the mass"),
)
def modal_mass(n_m: Positive[Number], s: NonNegative[Number], s_min: Number) -> Require:
    return Require((n_m > 0) & (s >= s_min), unsupported={s < s_min: _TOO_FEW_MODES})


def _scaled(V: Positive[Force], V_dyn: Positive[Force], q: Positive[Number]) -> Info:
    f = let("f", maximum(q * V / V_dyn, 1))
    return Info(f, also=[let("V_spec", f * V_dyn)])


spectrum_scale = shared_rule(
    "seismic.spectrum-scale",
    Text("Scaling of the spectrum analysis", "همپایه‌سازی برش پایه تحلیل طیفی"),
    V=say("base shear of the static method"),
    **_SCALE_SYMBOLS,
)(_scaled)
drift_scale = shared_rule(
    "seismic.spectrum-drift-scale",
    Text("Scaling of the spectrum analysis for drift", "همپایه‌سازی تحلیل طیفی برای کنترل تغییر مکان جانبی"),
    V=say("base shear of the static method, for drift"),
    **_SCALE_SYMBOLS,
)(_scaled)


@dataclass(frozen=True)
class SpectrumRules:
    """One edition's."""

    spectrum: Rule
    modal_mass: Rule
    scale: Rule
    drift_scale: Rule


@dataclass(frozen=True, eq=False)
class Shaken:
    """The spectrum along one axis, scaled."""

    scale: float
    modal: SignlessLoad
    torsion: SignlessLoad | None
    """Its storey forces times the accidental eccentricity."""

    @property
    def loads(self) -> list[SignlessLoad]:
        return [self.modal, self.torsion] if self.torsion else [self.modal]


@dataclass(frozen=True, eq=False)
class Dynamics:
    """Empty where the static method is used."""

    rules: SpectrumRules
    unscaled: Mapping[Axis, ModalForces]
    design: Mapping[Axis, Shaken]


def is_dynamic(run: Run) -> bool:
    if not (run.project.building and is_sited(run)):
        return False
    return run.settings.seismic.method == "spectrum" or not run.need(Regularity).static_allowed


def find_dynamics(run: Run, method: StaticMethod, rules: SpectrumRules) -> Dynamics:
    if not is_dynamic(run):
        return Dynamics(rules, {}, {})
    lateral, variant = run.need(LateralLoads), run.need(DesignModel).variant
    axes, least = list(lateral.directions), run.parameters(rules.modal_mass)["s_min"]
    modes = enough_modes(run, lateral.masses, axes, least)
    cases = [_spectrum_case(run, method, rules.spectrum, modes, axis) for axis in axes]
    unscaled = dict(zip(axes, modal_forces(run.structure, variant, lateral.masses, cases, modes), strict=True))
    shares = [own.mass_share for own in unscaled.values()]
    run.check(rules.modal_mass, axes, n_m=len(modes.periods), s=shares)
    if min(shares) < least:
        run.doubt(Unsupported(_TOO_FEW_MODES), failures_stand=True)
    run.assume(
        say(
            "The earthquake is a spectrum analysis (SX, SY), by CQC at 5% damping, with its accidental torsion (TX, "
            "TY). Its results have no sign, so each combination is checked with all eight sets of signs of P, M2 and "
            "M3, with shears and torsion at their worst, and with Cb = Cm = 1."
        )
    )
    design = {
        axis: _shaken(run, rules.scale, axis, own, float(lateral.directions[axis].forces.sum()))
        for axis, own in unscaled.items()
    }
    return Dynamics(rules, unscaled, design)


def check_dynamics(run: Run, rules: SpectrumRules) -> None:
    if run.project.building and is_sited(run) and is_dynamic(run):
        with run.guard(rules.scale, AXES):
            run.need(Dynamics)


def enough_modes(run: Run, masses: Masses, axes: list[Axis], least: float) -> Modes:
    count, along = _FEWEST_MODES, [AXES.index(axis) for axis in axes]
    while True:
        modes = run.structure.modes(run.need(DesignModel).variant, masses, count)
        if modes.mass_ratios[:, along].sum(axis=0).min() >= least or len(modes.periods) < count or count >= _MOST_MODES:
            return modes
        count *= 2


def design_terms(run: Run, factors: Mapping[Axis, float]) -> tuple[dict[LoadCase, float], ...]:
    """The horizontal earthquake by whichever method is used, each direction times its factor."""
    if not (design := run.need(Dynamics).design):
        return horizontal_terms(run, factors)
    share = run.tables["orthogonal_share"]
    if len(design) > 1:
        run.assume(say("Every member takes each direction's spectrum with {share:.0%} of the other's.", share=share))
    terms: list[dict[LoadCase, float]] = [dict.fromkeys(own.loads, factors[axis]) for axis, own in design.items()]
    for term, axis in zip(terms, design, strict=True):
        term |= {across.modal: share * factors[other] for other, across in design.items() if other != axis}
    return tuple(terms)


def spectrum_sways(run: Run, axis: Axis, V: float) -> tuple[list[str], list[Sway | None]]:
    """Scaled to this static shear: without accidental torsion, then with it. Each drift is combined mode by mode."""
    dynamics = run.need(Dynamics)
    own = dynamics.design[axis]
    growth = _scale(run, dynamics.rules.drift_scale, axis, dynamics.unscaled[axis], V) / own.scale
    # Both directions share the modes, and the design has solved them all.
    parts = list(dict.fromkeys(part for one in dynamics.design.values() for load in one.loads for part in load.parts))
    places = [[parts.index(part) for part in load.parts] for load in own.loads]

    def peaks(values: Floats) -> Floats:
        rows = values.reshape(-1, len(parts))
        each = [growth * load.peak(rows[:, at]) for load, at in zip(own.loads, places, strict=True)]
        return np.stack(each, axis=-1).cumsum(axis=-1).reshape(*values.shape[:-1], -1)

    moved = run.analyse(run.need(DesignModel).variant, parts).displacements
    names = list(accumulate((load.name for load in own.loads), "{}+{}".format))
    return names, run.need(LateralLoads).columns.sways(axis, moved, peaks)


def _spectrum_case(run: Run, method: StaticMethod, rule: Rule, modes: Modes, axis: Axis) -> SpectrumCase:
    """The rule gives the spectrum at the modes' own periods, so nothing is interpolated."""
    along, periods = AXES.index(axis), modes.periods
    shares, weight = modes.mass_ratios[:, along], GRAVITY * run.need(LateralLoads).masses.mass.sum()
    inputs = {**method.inputs_of(run, rule, axis), "W_d": weight}
    listed = np.flatnonzero(shares >= _LISTED)
    run.check(rule, [f"{n + 1}/{axis}" for n in listed], **inputs, T_m=periods[listed], s_m=shares[listed])
    values = run.steps(rule, **inputs, T_m=periods, s_m=shares)["C_m"]
    order = np.argsort(periods, kind="stable")
    ground = Excitation(Spectrum(tuple(periods[order]), tuple(values[order])), along * np.pi / 2, GRAVITY)
    return SpectrumCase(f"S{axis.upper()}", (ground,), modes=len(periods))


def _scale(run: Run, rule: Rule, axis: Axis, own: ModalForces, V: float) -> float:
    V_dyn = own.shears[run.need(Levels).storeys[0], AXES.index(axis)]
    return float(run.check(rule, [axis], V=V, V_dyn=V_dyn, q=run.need(Regularity).q).values["f"][0])


def _shaken(run: Run, rule: Rule, axis: Axis, own: ModalForces, V: float) -> Shaken:
    levels, along, scale = run.need(Levels), AXES.index(axis), _scale(run, rule, axis, own, V)
    eccentricity = levels.by_storey(run.building, run.need(LateralLoads).directions[axis].eccentricity)
    torques = scale * own.storey_forces()[:, along] * eccentricity
    torsion = without_sign(own.masses.lateral_case(f"T{axis.upper()}", 0.0, 0.0, torques)) if torques.any() else None
    return Shaken(scale, own.load(scale), torsion)
