"""The plugin's hooks. Both editions share them, each with its own method."""

import numpy as np

from ostovar.plugin import Reason, Run, Status, hook
from ostovar_baseplate import checking
from ostovar_baseplate.asd.edition import ASD
from ostovar_baseplate.asd.method import METHOD as ALLOWABLE_STRESS
from ostovar_baseplate.bases import Bases, Survey, survey
from ostovar_baseplate.demand.forces import Demand
from ostovar_baseplate.design.checking import check_types
from ostovar_baseplate.design.types import Design, design, to_be_designed
from ostovar_baseplate.drawn import record_given
from ostovar_baseplate.lrfd.edition import LRFD
from ostovar_baseplate.lrfd.method import METHOD as STRENGTH
from ostovar_baseplate.method import Method
from ostovar_baseplate.supports import has_other_steel_bases
from ostovar_baseplate.text import say

_METHODS = {method.edition: method for method in (ALLOWABLE_STRESS, STRENGTH)}
_UNDESCRIBED = say("Base plates that the project does not describe")


def _method(run: Run) -> Method:
    return _METHODS[run.rules["baseplate.bearing"].edition]


def _bases(run: Run) -> Bases:
    bases = run.need(Survey).bases
    assert bases is not None, "forces and designs are asked for only where there are bases"
    return bases


@hook.loads(ASD, LRFD, gives=Survey)
def find_bases(run: Run) -> Survey:
    return survey(run)


@hook.loads(ASD, LRFD, gives=Demand)
def find_forces(run: Run) -> Demand:
    return _method(run).demand(run, _bases(run))


@hook.loads(ASD, LRFD, gives=Design)
def design_plates(run: Run) -> Design:
    return design(run, _method(run), _bases(run), run.need(Demand))


@hook.checks(ASD, LRFD)
def check_labels(run: Run) -> None:
    found = run.need(Survey)
    for label, reason in found.refused.items():
        for rule in checking.essential_rules(_method(run)):
            run.skip(rule, [label], reason)
    bases, building = found.bases, run.project.building
    sized = np.array([entry.is_sized for entry in bases.entries] if bases else [], bool)
    rows = bases.model.rows[sized] if bases and bases.model else np.zeros(0, np.intp)
    if not sized.all() or (building and has_other_steel_bases(building, rows)):
        run.not_verified("base-plates", _UNDESCRIBED)


@hook.checks(ASD, LRFD)
def check_given_plates(run: Run) -> None:
    if bases := run.need(Survey).bases:
        record_given(run, bases)
        checking.check_given(
            run, _method(run), bases, [row for row, entry in enumerate(bases.entries) if entry.is_sized]
        )


@hook.checks(ASD, LRFD)
def check_table(run: Run) -> None:
    """A table is the whole of its project, so its forces and its faults are told even where no plate is sized."""
    bases = run.need(Survey).bases
    if bases and not bases.model and (rows := [row for row, entry in enumerate(bases.entries) if not entry.is_sized]):
        rules = checking.essential_rules(_method(run))
        with run.guard(rules, [bases.names[row] for row in rows]):
            for rule in rules:
                checking.withhold(run, rule, bases, np.array(rows), run.need(Demand))
        if len(to_be_designed(bases)) < len(rows):
            run.warn(
                "base-plate-design",
                say("To have base plates designed from a table, give each column's `section` in `base_plates`."),
            )


@hook.checks(ASD, LRFD)
def check_designed_plates(run: Run) -> None:
    """What cannot be designed stays in `not_verified`, and blocks nothing."""
    bases = run.need(Survey).bases
    if not bases or not (wanted := to_be_designed(bases)):
        return
    if bases.model and run.structure.gaps:
        return
    try:
        demand, found = run.need(Demand), run.as_designed(Design)
    except Reason as reason:
        if reason.status is Status.ERROR:
            raise
        _warn_of_no_design(run, reason)
        return
    if lacking := next((demand.withheld[row] for row in wanted if row in demand.withheld), None):
        _warn_of_no_design(run, lacking)
    if found.beyond_stock:
        names = ", ".join(bases.names[row] for row in sorted(found.beyond_stock))
        run.not_verified(
            "base-plates-not-designed",
            say(
                "Bases that no plate of stock sizes can serve, and that need a design of their own: {names}",
                names=names,
            ),
        )
    if found.types:
        check_types(run, _method(run), bases, found)


def _warn_of_no_design(run: Run, reason: Reason) -> None:
    run.warn("base-plate-design", say("Some base plates could not be designed. {cause}", cause=reason.message))
