"""What the project says of its site and systems, in the 5th edition's terms."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ostovar.plugin import AXES, Axis, MissingData, Reason, Run, Site, Unsupported
from ostovar_seismic.basis import SOILS, Bases, Basis, declared_system, importance_of
from ostovar_seismic.edition4.facts import soil_type
from ostovar_seismic.text import say


@dataclass(frozen=True)
class Ground:
    S_s: float
    S_1: float
    F_s: float
    F_1: float
    site_class: str

    @property
    def inputs(self) -> dict[str, float]:
        return {"S_s": self.S_s, "S_1": self.S_1, "F_s": self.F_s, "F_1": self.F_1}


def find_ground(run: Run) -> Ground:
    site = run.settings.site or Site()
    (S_s, S_1), site_class = _mapped(run, site), _site_class(run, site)
    if site_class not in run.tables["F_s"]:
        raise Unsupported(say("Site class {name} needs a site-specific spectrum.", name=site_class))
    short, long = run.tables["F_s"], run.tables["F_1"]
    F_s, F_1 = np.interp(S_s, short["at"], short[site_class]), np.interp(S_1, long["at"], long[site_class])
    return Ground(S_s, S_1, float(F_s), float(F_1), site_class)


def find_bases(run: Run) -> Bases:
    found: dict[Axis, Basis | Reason] = {}
    for axis in AXES:
        try:
            found[axis] = _basis(run, axis)
        except Reason as reason:
            found[axis] = reason
    return Bases(found)


def has_flexural_links(run: Run, system: str) -> bool:
    return system in run.tables["flexural_links"] and run.settings.seismic.links == "flexural"


def _basis(run: Run, axis: Axis) -> Basis:
    ground, system = run.need(Ground), declared_system(run, axis)
    if system not in run.tables["systems"]:
        raise Unsupported(say("The known part of the 5th edition's table has no system {system}.", system=system))
    lower = run.settings.lower and getattr(run.settings.lower.system, axis)
    if lower and lower != getattr(run.settings.system, axis):
        raise Unsupported(say("What the 5th edition asks of one system on another is not known."))
    row: dict[str, Any] = dict(run.tables["systems"][system])
    if has_flexural_links(run, system):
        row |= run.tables["flexural_links"][system]
    elif "-eccentric" in system and run.settings.seismic.links is None:
        run.assume(say("The links of the eccentric braces are taken to yield in shear. If not, set `seismic.links`."))
    return Basis(0.4 * 2 / 3 * ground.F_s * ground.S_s, importance_of(run), ground.site_class, system, row)


def _mapped(run: Run, site: Site) -> tuple[float, float]:
    given = {name: site.own(name) for name in ("Ss", "S1") if site.own(name)}
    listed = run.look_up("mapped", site.city, site.province) if site.city and len(given) < 2 else {}
    if taken := [f"{name} = {value:g}" for name, value in listed.items() if name not in given]:
        run.assume(say("{city} has {figures}, as the code set gives it.", city=site.city, figures=", ".join(taken)))
    figures = listed | given
    if lacking := [f"site.{name}" for name in ("Ss", "S1") if name not in figures]:
        message = say(
            "The 5th edition needs {fields}, from its hazard maps, such as `site: {{Ss: 1.4, S1: 0.55}}`. A code set "
            "may give them by city.",
            fields=", ".join(f"`{name}`" for name in lacking),
        )
        raise MissingData(lacking[0], message)
    return figures["Ss"], figures["S1"]


def _site_class(run: Run, site: Site) -> str:
    if given := site.own("site_class"):
        return str(given)
    soils: list[str] = [site.soil] if site.soil else []
    if site.Vs or site.N or site.Cu:
        measured = run.evaluate(soil_type, V_s=site.Vs or 0, N_60=site.N or 0, C_u=site.Cu or 0)
        soils.append(SOILS[int(measured["soil"]) - 1])
    if not soils:
        raise MissingData("site.site_class", say("The site class is not given. Add `site.site_class`: I to VI."))
    soil = max(soils, key=SOILS.index)
    message = say(
        "The site class is taken as {name}, the 4th edition's soil type, though the 5th edition's six classes may "
        "have other bounds. `site.site_class` overrides it.",
        name=soil,
    )
    run.assume(message)
    run.not_verified("site-class", message)
    return soil
