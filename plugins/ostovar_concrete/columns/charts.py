"""The interaction diagram of the column that governs, with its loads."""

from collections.abc import Iterator

import numpy as np

from ostovar.plugin import Chart, Floats, Run, Scale, Series, hook
from ostovar_concrete.charts import checked_at, governing
from ostovar_concrete.codes import BOTH, code_of
from ostovar_concrete.columns.bar_design import ColumnDesign
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.loads import ColumnLoads
from ostovar_concrete.columns.strength import INTERACTION, Demands, capacity
from ostovar_concrete.text import say

_RAYS = np.linspace(-np.pi / 2, np.pi / 2, 61)


@hook.charts(*BOTH)
def interaction_chart(run: Run) -> Iterator[Chart]:
    if (worst := governing(run, INTERACTION)) is None:
        return
    every = run.need(ColumnLoads)
    loads = every[np.array([name == worst.subject for name in every.columns.members.names])]
    cage = loads.columns.cage[0] or run.as_designed(ColumnDesign).cages[int(loads.columns.members.index[0])]
    P, M2, M3 = (load.ravel() for load in Demands.of(run, loads, np.ones(len(loads.columns), bool)).loads)
    # To a hundredth of a kN, many of the loads coincide.
    points = np.unique((np.hypot(M2, M3) + 1j * P).round(-1))

    values = worst.values
    moments, axial = _curves(run, Cages.of([cage]), values)
    series = [
        Series(say("Strength, towards the governing moment"), moments[0], axial[0], "area"),
        Series(say("Strength about axis {axis}", axis=3), moments[1], axial[1]),
        Series(say("Strength about axis {axis}", axis=2), moments[2], axial[2]),
        Series(say("Magnified loads"), points.real, points.imag, "points"),
        checked_at(worst, np.hypot(values["M_c2"], values["M_c3"]), values["P_u"]),
    ]
    note = say(
        "Governing combination: {name}. Each load is checked against the strength towards its own moment.",
        name=worst.combination,
    )
    yield Chart(
        "concrete.column-interaction", say("Interaction of the governing concrete column"),
        Scale(say("Resultant moment"), "kN·m"), Scale(say("Axial compression"), "kN"), series,
        subject=worst.subject, note=note,
    )  # fmt: skip


def _curves(run: Run, cages: Cages, values: dict[str, float]) -> tuple[Floats, Floats]:
    """(3, rays): design moment and axial force, by the rule itself: towards the load, about axis 3 and about axis 2."""
    rule, turn = run.rules[INTERACTION], np.array([np.arctan2(values["M_c2"], values["M_c3"]), 0, np.pi / 2])[:, None]
    arm = 0.1 * (values["b"] + values["h"])
    # The load's own ray is among them, so that the curve passes through the strength that was used.
    rays = np.sort(np.append(_RAYS, np.arctan2(values["P_u"] * arm, np.hypot(values["M_c2"], values["M_c3"]))))
    loads = np.broadcast_arrays(np.sin(rays) / arm, np.cos(rays) * np.sin(turn), np.cos(rays) * np.cos(turn))
    point = capacity(code_of(run), cages, *(load[None] for load in loads))
    inputs = rule.needs(values)
    steps = run.steps(rule, **{**inputs, **point})
    axial = steps["phiP_n"][0].clip(-values["phiP_nt"], values["phiP_max"])
    return np.hypot(steps["phiM_n2"], steps["phiM_n3"])[0].round(), axial.round()
