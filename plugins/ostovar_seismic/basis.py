"""What the project says of its site, use and lateral systems, looked up in the edition's tables."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ostovar.plugin import AXES, WHOLE_BUILDING, Axis, MissingData, Reason, Rule, Run, Site, Unsupported
from ostovar_seismic.text import say

SOILS = ("I", "II", "III", "IV")


@dataclass(frozen=True)
class Basis:
    """For one direction."""

    A: float
    importance: float
    soil: str
    system: str
    """Its key in the table of systems."""
    row: Mapping[str, Any]
    """Its factors, as a system below it or across it limits them."""
    lower: str | None = None
    """The system that it stands on."""

    @property
    def parts(self) -> list[str]:
        return self.system.split("+")

    @property
    def systems(self) -> list[str]:
        return [self.system, self.lower] if self.lower else [self.system]

    def has(self, family: str) -> bool:
        """Whether any of its systems has this in its name, such as `-braced-`."""
        return any(family in system for system in self.systems)


@dataclass(frozen=True)
class Bases:
    of: Mapping[Axis, Basis | Reason]


def find_bases(run: Run, soil_type: Rule, behaviour_factor: Rule) -> Bases:
    found: dict[Axis, Basis | Reason] = {}
    for axis in AXES:
        try:
            found[axis] = _basis(run, axis, soil_type, behaviour_factor)
        except Reason as reason:
            found[axis] = reason
    return Bases(found)


def basis_of(run: Run, axis: Axis) -> Basis:
    """Raises `MissingData` or `Unsupported`."""
    if isinstance(basis := run.need(Bases).of[axis], Reason):
        raise basis
    return basis


def known_bases(run: Run) -> dict[Axis, Basis]:
    """Of both directions, or of neither when the project does not say enough."""
    return {axis: basis_of(run, axis) for axis in AXES} if all(is_known(run, axis) for axis in AXES) else {}


def is_known(run: Run, axis: Axis) -> bool:
    return isinstance(run.need(Bases).of[axis], Basis)


def _basis(run: Run, axis: Axis, soil_type: Rule, behaviour_factor: Rule) -> Basis:
    site = run.settings.site
    if site is None:
        raise MissingData(
            "site",
            say(
                "The site is not given. Add `site` (with `city` and `soil`) and `system` to the project file, or "
                "pass them with --site."
            ),
        )
    A, soil = _acceleration(run, site.A, site.city, site.province), _soil(run, site, soil_type)
    system = _key(run, declared_system(run, axis))
    typed = run.settings.lower and getattr(run.settings.lower.system, axis)
    lower = key if typed and (key := _key(run, typed)) != system else None
    return Basis(A, importance_of(run), soil, system, _factors(run, axis, system, lower, behaviour_factor), lower)


def _soil(run: Run, site: Site, soil_type: Rule) -> str:
    if not (site.Vs or site.N or site.Cu):
        if site.soil is None:
            raise MissingData("site.soil", say("The soil type is not given. Add `site.soil`: I, II, III or IV."))
        return site.soil
    found = run.check(soil_type, [WHOLE_BUILDING], V_s=site.Vs or 0, N_60=site.N or 0, C_u=site.Cu or 0)
    measured = SOILS[int(found.values["soil"][0]) - 1]
    if site.soil and site.soil != measured:
        message = say(
            "`site.soil` is {given}, but the ground's figures give {measured}. The softer is used.",
            given=site.soil,
            measured=measured,
        )
        run.warn("soil", message)
    return max(measured, site.soil or measured, key=SOILS.index)


def _factors(run: Run, axis: Axis, system: str, lower: str | None, behaviour_factor: Rule) -> dict[str, Any]:
    own, below = _row(run, system), _row(run, lower or system)
    across: str = getattr(run.settings.system, "y" if axis == "x" else "x") or ""
    R_w = _row(run, across)["R"] if "-bearing-walls-" in across and across in run.tables["systems"] else 0
    if not lower and not 0 < R_w < own["R"]:
        return own
    found = run.check(behaviour_factor, [axis], R_s=own["R"], R_l=below["R"] if lower else 0, R_w=R_w)
    row = {**own, "R": float(found.values["R"][0]), "H_m": min(own["H_m"], below["H_m"])}
    if below["R"] < own["R"]:
        # The upper part is shaken at the lower one's R, so its own factors shrink with it.
        shrink = below["R"] / own["R"]
        row |= {name: max(below[name], shrink * own[name]) for name in ("C_d", "Omega_0") if name in own}
    return row


def _row(run: Run, system: str) -> dict[str, Any]:
    row: dict[str, Any] = dict(run.tables["systems"][system])
    if system == "steel-braced-eccentric" and (links := run.tables.get("flexural_links")):
        if run.settings.seismic.links is None:
            run.assume(
                say("The links of the eccentric braces are taken to yield in shear. If not, set `seismic.links`.")
            )
        row |= links if run.settings.seismic.links == "flexural" else {}
    return row


def _acceleration(run: Run, given: float | None, city: str | None, province: str | None) -> float:
    if given is not None:
        return given
    if city is None:
        raise MissingData("site.city", say("The hazard is not given. Add `site.city`, or `site.A` such as 0.30."))
    A: float = run.look_up("hazard", city, province)
    run.assume(
        say(
            "{city} has A = {A:g}, from the 4th edition's list of cities as the code set has it. `site.A` overrides "
            "it.",
            city=city,
            A=A,
        )
    )
    return A


def importance_of(run: Run) -> float:
    use, given = run.settings.use, run.settings.importance
    usual: float = run.tables["importance"][use]
    if given is None:
        run.assume(say("The importance factor is {I:g}, for `use: {use}`.", I=usual, use=use))
    elif given < usual:
        message = say("`importance` is {given:g}, though `use: {use}` has {I:g}.", given=given, use=use, I=usual)
        run.warn("importance", message)
        run.not_verified("importance", message)
    return given or usual


def declared_system(run: Run, axis: Axis) -> str:
    """Spelled as a table of systems has it, though it may not be in one."""
    typed: str | None = getattr(run.settings.system, axis)
    if typed is None:
        raise MissingData(
            f"system.{axis}",
            say(
                "The lateral system along {axis} is not given. Add `system.{axis}`, such as rc-moment-intermediate.",
                axis=axis,
            ),
        )
    return _frames_first(typed)


def _frames_first(typed: str) -> str:
    return "+".join(sorted(typed.split("+"), key=lambda part: "-moment-" not in part))


def _key(run: Run, typed: str) -> str:
    system = _frames_first(typed)
    if system not in run.tables["systems"]:
        raise Unsupported(say("The standard's table has no dual system {system}.", system=typed))
    return system
