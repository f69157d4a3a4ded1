"""Checks the designed types under the code set in force. A plate that Ostovar chose never fails a building."""

import numpy as np

from ostovar.plugin import (
    Check,
    Floats,
    Footing,
    Ints,
    Kind,
    NonNegative,
    Number,
    Run,
    Status,
    Subjects,
    Text,
    joined,
    shared_rule,
)
from ostovar_baseplate import checking
from ostovar_baseplate.asd.edition import ASD
from ostovar_baseplate.bases import Bases
from ostovar_baseplate.demand.forces import Demand
from ostovar_baseplate.design import schedule
from ostovar_baseplate.design.types import Design
from ostovar_baseplate.detail import Detail
from ostovar_baseplate.lrfd.edition import LRFD
from ostovar_baseplate.method import Method, Part, Step, Working
from ostovar_baseplate.text import say


@shared_rule(
    "baseplate.as-designed",
    Text("A base plate that was designed to another code set", "کف ستونی که با مجموعه آیین‌نامه دیگری طراحی شده است"),
    Kind.ADVICE,
    r_max=say("Largest ratio among the rules now in force"),
)
def _as_designed(r_max: NonNegative[Number]) -> Check:
    return Check(r_max, 1)


as_designed_asd = _as_designed.declare(ASD, "7?", Footing.RECALLED)
as_designed_lrfd = _as_designed.declare(LRFD, "10-2-9-8?", Footing.RECALLED)


def check_types(run: Run, method: Method, bases: Bases, found: Design) -> None:
    schedule.record(run, bases, found.types)
    run.assume(
        say(
            "Base plates that the project does not size were designed, and their checks are marked so. Their "
            "schedule gives the materials and the least footing that they rest on."
        )
    )
    withheld = run.need(Demand).withheld
    served = [(row, one) for one in found.types for row in one.rows.tolist() if row not in withheld]
    if not served:
        return
    rows, types = np.array([row for row, _ in served]), [one.name for _, one in served]
    working = checking.loaded(run, method, bases, rows, Detail.stacked([one.detail for _, one in served]))
    # Another edition did not size the footing or its bars for these rules.
    anchored = found.edition is method.edition
    if not anchored:
        run.not_verified(
            "base-anchorage", say("Anchorage in concrete of base plates that were designed to another code")
        )
    places = {
        step: np.flatnonzero(step.where(working.detail) & (anchored or step.part is not Part.ANCHORAGE))
        for step in method.steps
    }
    if found.codes != run.code_set.name:
        places = _without_failures(working, [bases.names[row] for row in rows], types, found.codes, places, anchored)
    checking.apply(working, bases, rows, places, types)


def _without_failures(
    working: Working, names: list[str], types: list[str], codes: str, places: dict[Step, Ints], same_edition: bool
) -> dict[Step, Ints]:
    """Tells the failures as advice, since the real plates may be stronger, and leaves the rest to be recorded."""
    run, passing = working.run, dict(places)
    ratios: Floats = np.zeros(len(names))
    failed: dict[int, list[Text]] = {}
    for step, own in ((step, own) for step, own in places.items() if len(own)):
        found = working.judged(step, own)
        fails = np.array([status is Status.FAIL for status in found.status])
        ratios[own], passing[step] = np.fmax(ratios[own], found.ratio), own[~fails]
        for at in own[fails].tolist():
            failed.setdefault(at, []).append(step.rule.title)
    remarks = [
        say(
            "Type {name}, as {codes} sizes it, now fails: {rules}. Check the real plate against its drawings.",
            name=name,
            codes=codes,
            rules=joined(dict.fromkeys(failed[at]), "; "),
        )
        if at in failed
        else None
        for at, name in enumerate(types)
    ]
    # An amendment that leaves the plates sound must leave the checks as they were.
    if failed or not same_edition:
        run.check(run.rules["baseplate.as-designed"], Subjects(names, basis="designed", remarks=remarks), r_max=ratios)
    if failed:
        listed = ", ".join(names[at] for at in sorted(failed))
        run.not_verified(
            "base-plates-outdated",
            say(
                "Base plates that would now fail if they are no stronger than {codes} asks: {names}",
                codes=codes,
                names=listed,
            ),
        )
    return passing
