"""The hooks that place the project's types of connection, and check them."""

import numpy as np

from ostovar.plugin import MaterialKind, MissingData, Purpose, Run, hook
from ostovar_steel.connections import braces, moments, schedules, simple, splices
from ostovar_steel.connections.assumptions import declare_limits
from ostovar_steel.connections.cases import Sheet
from ostovar_steel.connections.demands import Demands, Method
from ostovar_steel.connections.placing import SPLICES, Placed, place
from ostovar_steel.connections.rules.declaring import NEW, OLD
from ostovar_steel.drawn import record_connections
from ostovar_steel.mabhas10_1401.direct_analysis import direct_response
from ostovar_steel.text import say

_CHECKERS = {"gusset": braces, "centre-plate": braces, "flange-plates": moments} | dict.fromkeys(SPLICES, splices)


@hook.loads(OLD, NEW, gives=Placed)
def place_connections(run: Run) -> Placed:
    """With the checks that need no analysis, so that they keep their answers whatever becomes of it."""
    placed = place(run)
    for case in placed.cases:
        with run.guard(run.rules["steel.connection-fit"], [case.entry.connection.name]):
            sheet = Sheet(run, case)
            sheet.detail("steel.connection-stresses", {})
            _CHECKERS.get(case.entry.connection.type, simple).details(sheet)
    declare_limits(run, placed)
    record_connections(run, placed)
    return placed


@hook.checks(OLD)
def check_connections_by_allowable_stress(run: Run) -> None:
    _check(run, Method(lambda run: run.response(Purpose.ALLOWABLE), amplifies_all=False, checks_panel=True))
    if any(one.type in SPLICES for one in run.settings.connections):
        run.not_verified("splices", say("The least seismic strength of splices, and where they may be"))


@hook.checks(NEW)
def check_connections_by_strength(run: Run) -> None:
    _check(run, Method(direct_response, amplifies_all=True, checks_panel=False))


def _check(run: Run, method: Method) -> None:
    building = run.project.building
    if building is None or not len(building.select(material=MaterialKind.STEEL)):
        nowhere = MissingData(
            "connections", say("The project has no model with steel members to put this connection on.")
        )
        run.skip(run.rules["steel.connection-fit"], [one.name for one in run.settings.connections], nowhere)
        return
    placed, finished = run.need(Placed), False
    try:
        if placed.cases:
            wanted = np.concatenate([case.rows for case in placed.cases])
            demands = Demands(run, method, placed.sites, placed.grades, wanted)
            for case in placed.cases:
                _CHECKERS.get(case.entry.connection.type, simple).strength(Sheet(run, case), demands)
        finished = True
    finally:
        schedules.record(run, placed, sure=finished and not run.in_doubt)
