"""Wind on the whole building. It joins the combinations only where it comes near the earthquake."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ostovar.plugin import (
    AXES,
    GRAVITY,
    WHOLE_BUILDING,
    Building,
    DesignModel,
    Earthquake,
    Floats,
    Ints,
    LoadCase,
    LoadRole,
    Masses,
    MissingData,
    Run,
    static_results,
)
from ostovar_gravity import climate
from ostovar_gravity.applying import apply
from ostovar_gravity.loads import Survey
from ostovar_gravity.text import say

_NEAR = 0.5
"""Factored wind above this share of the earthquake is combined, since heavier snow may stand beside it."""
_THIN = 0.5
"""A building thinner than this, in metres, is a plane model."""
_LIGHT_ROOF = 1.5e3


@dataclass(frozen=True, eq=False)
class Wind:
    cases: tuple[LoadCase, ...] = ()
    """Those that members are to be checked for, each in both senses."""
    uplift: LoadCase | None = None


@dataclass(frozen=True, eq=False)
class _Faces:
    """The levels above the base, bottom first, and the box around all that stands from each one's storey up."""

    storeys: Ints
    z: Floats
    low: Floats
    high: Floats
    """(levels, 2)."""
    parapet: float

    @property
    def H(self) -> float:
        return float(self.z[-1])

    @property
    def plan(self) -> Floats:
        return np.asarray(self.high[0] - self.low[0])

    def bands(self, axis: int) -> tuple[Floats, Floats, Floats]:
        """Each level's height of wall, its mean width, and the height of its top."""
        half, width = np.diff(self.z, prepend=0) / 2, (self.high - self.low)[:, 1 - axis]
        upper_half, upper_width = np.append(half[1:], self.parapet), np.append(width[1:], 0)
        area = width * half + upper_width * upper_half + (width - upper_width) * self.parapet
        return half + upper_half, area / (half + upper_half), self.z + upper_half


@dataclass(eq=False)
class _Blowing:
    run: Run
    faces: _Faces
    masses: Masses
    speed: climate.Figure
    site: dict[str, Any]
    """The inputs that every pressure has."""
    slope: float
    """Of the steepest roof, in degrees."""
    unknown: list[str] = field(default_factory=list)

    @property
    def low_rise(self) -> bool:
        table, faces = self.run.tables.get("low_rise"), self.faces
        return bool(table and faces.H <= table["up_to"] and faces.H < faces.plan.min())

    def coefficient(self, surface: str) -> float:
        table = self.run.tables["low_rise"]
        return float(np.interp(self.slope, table["slope"], table[surface]))


def find_wind(run: Run) -> Wind:
    survey, building = run.need(Survey), run.building
    faces = _faces(building, run.settings.roof.parapet or 0.0)
    if not len(faces.z):
        return Wind()
    speed, terrain = climate.wind_speed(run), climate.terrain(run, "")
    if not speed.known:
        run.assume(
            say("The wind speed is not known, so the country's worst is tried: {V:.0f} km/h.", V=3.6 * speed.value)
        )
    if not terrain:
        run.assume(say("For wind, the terrain is open. `site.terrain` says otherwise."))
    site = {"V": speed.value, "I_w": climate.importance(run), "dense": terrain == "dense", "H": faces.H}
    slope = float(np.degrees(survey.panels.slope[survey.panels.under_snow].max(initial=0)))
    blowing = _Blowing(run, faces, run.masses(survey.loads.cases[LoadRole.DEAD]), speed, site, slope)

    uplift = _uplift(blowing, survey)
    shears = _earthquake_shears(run, blowing.masses)[faces.storeys]
    axes = [axis for axis in (0, 1) if building.active[axis] and faces.plan[1 - axis] > _THIN]
    cases = [case for axis in axes if (case := _along(blowing, axis, shears[:, axis], anyway=uplift is not None))]
    if len(axes) < 2:
        run.not_verified("wind", say("Wind in the plane of a plane model, which has no width."))
    if blowing.unknown:
        message = say(
            "The country's worst wind, {V:.0f} km/h, would govern ({where}). Give `site.wind`.",
            V=3.6 * speed.value,
            where=", ".join(dict.fromkeys(blowing.unknown)),
        )
        run.skip(run.rules["gravity.wind"], [WHOLE_BUILDING], MissingData("site.wind", message))
    return Wind(tuple(cases), uplift)


def check_wind(run: Run) -> None:
    if run.project.building:
        with run.guard(run.rules["gravity.wind"], [WHOLE_BUILDING]):
            run.need(Wind)


def _faces(building: Building, parapet: float) -> _Faces:
    joints = building.joints
    base = joints.xyz[building.supports, 2].min() if len(building.supports) else building.storeys[0].elevation
    heights = np.array([storey.elevation for storey in building.storeys]) - base
    storeys = np.intersect1d(np.flatnonzero(heights > 1e-3), joints.storey)
    plans = [joints.xyz[joints.storey >= storey, :2] for storey in storeys]
    low, high = (np.array([edge(plan, axis=0) for plan in plans]) for edge in (np.min, np.max))
    return _Faces(storeys, heights[storeys], low, high, parapet)


def _earthquake_shears(run: Run, masses: Masses) -> Floats:
    """(storeys, 2): the largest of any term."""
    terms = run.need(Earthquake).horizontal
    if not (cases := list(dict.fromkeys(case for term in terms for case in term))):
        return np.zeros((len(masses.mass), 2))
    model = run.need(DesignModel)
    shears = static_results(run.structure, model.first_order or model.variant, masses, cases).storey_shears
    return np.asarray(abs(shears @ np.array([[term.get(case, 0.0) for term in terms] for case in cases])).max(axis=-1))


def _along(blowing: _Blowing, axis: int, earthquake: Floats, *, anyway: bool) -> LoadCase | None:
    run, faces, name = blowing.run, blowing.faces, AXES[axis]
    subjects = [f"{run.building.storeys[storey].name}/{name}" for storey in faces.storeys]
    height, width, top = faces.bands(axis)
    pressure = _pressures(blowing, axis, subjects, top)
    force = apply(run, "gravity.wind-force", subjects, p=pressure, B=width, h_t=height).values["F"]

    shear, gamma_W = np.cumsum(force[::-1])[::-1], run.parameters(run.rules["gravity.wind"])["gamma_W"]
    # The earthquake of a penthouse may be put on the roof under it.
    shaken = earthquake > 1e-6 * earthquake.max()
    share = gamma_W * shear / np.where(shaken, earthquake, np.inf if shaken.any() else 1e-9)
    worst = int(share.argmax())
    combined = blowing.speed.known and (anyway or share[worst] > _NEAR)
    if combined or share[worst] <= 1:
        apply(run, "gravity.wind", [name], V_w=shear[worst], V_E=earthquake[worst], combined=combined)
    else:
        blowing.unknown.append(name)
    _overturning(blowing, axis, float(force @ faces.z))
    if "gravity.wind-method" in run.rules and (
        combined or faces.H > run.parameters(run.rules["gravity.wind-method"])["H_max"]
    ):
        _method(blowing, axis, float(np.average(width, weights=faces.z * height)))
    return _case(blowing, axis, force) if combined else None


def _pressures(blowing: _Blowing, axis: int, subjects: list[str], top: Floats) -> Floats:
    run, plan, name = blowing.run, blowing.faces.plan, [AXES[axis]]
    if not blowing.low_rise:
        z = np.minimum(top, blowing.faces.H)
        return apply(run, "gravity.wind-pressure", subjects, z=z, D_w=max(plan[axis], _THIN), **blowing.site).values[
            "p"
        ]
    r_e = apply(run, "gravity.wind-end-zone", name, B=plan[1 - axis], B_min=plan.min(), H=blowing.faces.H).values["r_e"]
    C_w, C_l, C_end = map(blowing.coefficient, ("windward", "leeward", "end"))
    found = apply(run, "gravity.wind-pressure-low-rise", name, C_w=C_w, C_l=C_l, C_end=C_end, r_e=r_e, **blowing.site)
    return np.full(len(subjects), found.values["p"][0])


def _case(blowing: _Blowing, axis: int, force: Floats) -> LoadCase:
    """Each force acts at the middle of its face, which need not be in line with the centre of mass."""
    faces, masses = blowing.faces, blowing.masses
    forces = np.zeros((len(masses.mass), 3))
    arm = ((faces.low + faces.high) / 2 - masses.centre[faces.storeys])[:, 1 - axis]
    forces[faces.storeys, axis], forces[faces.storeys, 2] = force, force * (arm if axis else -arm)
    return masses.lateral_case(f"W{AXES[axis].upper()}", *forces.T)


def _overturning(blowing: _Blowing, axis: int, M_O: float) -> None:
    run, masses, rule = blowing.run, blowing.masses, blowing.run.rules["gravity.wind-overturning"]
    feet = run.building.joints.xyz[run.building.supports, axis]
    if not len(feet) or np.ptp(feet) < _THIN or not masses.mass.any():
        return
    centre = np.average(masses.centre[:, axis], weights=masses.mass)
    inputs = {"M_O": M_O, "D": GRAVITY * masses.mass.sum(), "a": min(centre - feet.min(), feet.max() - centre)}
    steps = run.steps(rule, **inputs)
    if blowing.speed.known or steps["M_req"] <= steps["M_R"]:
        run.check(rule, [AXES[axis]], **inputs)
    else:
        blowing.unknown.append(AXES[axis])


def _uplift(blowing: _Blowing, survey: Survey) -> LoadCase | None:
    """Suction is a load case only where it would lift a roof."""
    run, panels, rule = blowing.run, survey.panels, blowing.run.rules.get("gravity.wind-uplift")
    roofs = panels.under_snow & panels.drawn
    if not roofs.any():
        return None
    lightest = int(np.flatnonzero(roofs)[survey.dead[roofs].argmin()])
    if rule is None:
        if survey.dead[lightest] < _LIGHT_ROOF:
            run.not_verified("wind-uplift", say("Suction of the wind on a light roof."))
        return None
    C_r = blowing.coefficient("roof") if blowing.low_rise else run.tables["tall_roof"]
    inputs = {**blowing.site, "C_r": C_r, "q_dead": survey.dead[lightest]}
    steps = run.evaluate(rule, combined=False, **inputs)
    lifts = bool(steps["gamma_W"] * steps["p_up"] > steps["gamma_D"] * steps["q_dead"])
    name = run.building.area_name(run.building.areas[panels.area[lightest]])
    if lifts and not blowing.speed.known:
        blowing.unknown.append(name)
        return None
    run.check(rule, [name], combined=lifts, **inputs)
    return LoadCase("Wup", loads=panels.as_loads(-steps["p_up"] * roofs)) if lifts else None


def _method(blowing: _Blowing, axis: int, width: float) -> None:
    run, masses, rule = blowing.run, blowing.masses, blowing.run.rules["gravity.wind-method"]
    with run.guard(rule, [AXES[axis]]):
        model, weight = run.need(DesignModel), GRAVITY * masses.mass
        pushed = masses.lateral_case("sway", weight * (axis == 0), weight * (axis == 1), 0)
        sway = run.analyse(model.first_order or model.variant, [pushed]).storey_motion(masses)[:, axis, 0]
        # Rayleigh's period, from the sway under the building's own weight.
        T = 2 * np.pi * np.sqrt(weight @ sway**2 / (GRAVITY * weight @ sway))
        run.check(rule, [AXES[axis]], H=blowing.faces.H, B=width, T=T)
