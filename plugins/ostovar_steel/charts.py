"""The envelopes of moment and shear along the steel members that govern."""

from collections.abc import Iterator

import numpy as np

from ostovar.plugin import Chart, Checked, Floats, MemberKind, Run, Scale, Series, Text, hook
from ostovar_steel.checking import Method
from ostovar_steel.declarations import AXIAL_BENDING, SHEAR
from ostovar_steel.mabhas10_1401 import checks as lrfd
from ostovar_steel.mabhas10_1401.edition import EDITION as LRFD
from ostovar_steel.mabhas10_asd import checks as asd
from ostovar_steel.mabhas10_asd.edition import EDITION as ASD
from ostovar_steel.sections import Family
from ostovar_steel.text import say


@hook.charts(LRFD)
def factored_envelopes(run: Run) -> Iterator[Chart]:
    return _envelopes(run, lrfd.METHOD)


@hook.charts(ASD)
def service_envelopes(run: Run) -> Iterator[Chart]:
    return _envelopes(run, asd.METHOD)


def _envelopes(run: Run, method: Method) -> Iterator[Chart]:
    bent, sheared = (run.results(*(rule + family for family in Family)) for rule in (AXIAL_BENDING, SHEAR))
    if not bent:
        return
    building = run.building
    beams, columns = (
        dict(zip(building.member_names(own), own.tolist(), strict=True))
        for own in (building.select(MemberKind.BEAM), building.select(MemberKind.COLUMN))
    )
    for id, title, results, members, names in (
        ("steel.beam-moment", say("Moment in the governing steel beam"), bent, beams, ("M3",)),
        ("steel.beam-shear", say("Shear in the governing steel beam"), sheared, beams, ("V2",)),
        ("steel.column-moment", say("Moments in the governing steel column"), bent, columns, ("M3", "M2")),
    ):
        if worst := max(
            (one for one in results if one.subject in members and one.ratio >= 0),
            key=lambda one: one.ratio,
            default=None,
        ):
            forces = method.analyse(run, None).forces(np.array([members[worst.subject]]))
            diagrams = {name: getattr(forces, name)[0] for name in names}
            yield _chart(id, title, worst, forces.stations[0], diagrams)


def _chart(id: str, title: Text, worst: Checked, x: Floats, diagrams: dict[str, Floats]) -> Chart:
    series = []
    for group, (name, force) in enumerate(diagrams.items()):
        series.append(Series(say("Envelope of {force}", force=name), x, force.max(axis=1), "area", group))
        series.append(Series(None, x, force.min(axis=1), "area", group))
    checked = [worst.values[f"{name[0]}_u{name[1]}"] for name in diagrams]
    series.append(Series(say("Checked"), [worst.station] * len(checked), checked, "governing", ratio=worst.ratio))
    upright = Scale(say("Shear"), "kN") if "V2" in diagrams else Scale(say("Moment"), "kN·m", downward=True)
    note = say("Governing combination: {name}", name=worst.combination)
    return Chart(id, title, Scale(say("Distance from end I"), "m"), upright, series, subject=worst.subject, note=note)
