"""How a beam's deflection follows its section."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ostovar.plugin import Candidate, Findings, Influence, Influences, MemberKind, Offer, Run, Shares, hook
from ostovar_gravity import edition1385, edition1398

_RULES = ("gravity.beam-deflection", "gravity.beam-deflection-live")


def inertia(candidate: Candidate) -> float:
    return candidate.shape.properties.I33


@hook.candidates(edition1385.EDITION, edition1398.EDITION)
def deflection_influences(run: Run) -> Iterator[Offer]:
    yield Influences(_RULES, partial(_influence, run))


def _influence(run: Run, findings: Findings) -> Influence:
    beams = run.building.select(MemberKind.BEAM)
    index = dict(zip(run.building.member_names(beams), beams.tolist(), strict=True))
    own = np.array([index[name] for name in findings.subjects], np.intp)
    return Influence(findings.subjects, findings.ratio, [Shares(inertia, np.arange(len(own)), own, np.ones(len(own)))])
