"""Runs the rule in force on what was gathered for either edition."""

from collections.abc import Mapping, Sequence

import numpy as np

from ostovar.plugin import Flags, Floats, Run
from ostovar_concrete.columns.wording import MET
from ostovar_concrete.members import Members
from ostovar_concrete.recording import DESIGNED, Inputs, record, rows_of


def steps(run: Run, id: str, inputs: Inputs) -> Mapping[str, Floats]:
    return run.steps(run.rules[id], **run.rules[id].needs(inputs))


def met(run: Run, id: str, inputs: Inputs) -> Flags:
    """Where a rule of limits holds."""
    return steps(run, id, inputs)["R"] <= MET


def apply(
    run: Run, id: str, rows: Members, inputs: Inputs, designed: Flags, *, where: Flags | None = None,
    combinations: Sequence[str] | None = None, stations: Floats | None = None,
) -> None:  # fmt: skip
    """Records the rule, marking the rows that rest on something designed."""
    rule = run.rules[id]
    if run.on_trial is not None:
        # A trial reads no basis, so one pass serves.
        designed = np.zeros_like(designed)
    for basis, own in ((None, ~designed), (DESIGNED, designed)):
        chosen = own if where is None else own & where
        if chosen.any():
            taken = rule.needs(inputs) if chosen.all() else rows_of(rule.needs(inputs), chosen)
            record(run, rule, rows[chosen], taken, combinations, None if stations is None else stations[chosen], basis)
