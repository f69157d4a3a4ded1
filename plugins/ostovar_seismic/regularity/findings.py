"""Which irregularities a building has, as its model shows and its project file overrules."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from ostovar.plugin import WHOLE_BUILDING, NotApplicable, Rule, Run, Subjects, Text, joined
from ostovar_seismic.text import say


class Irregularity(StrEnum):
    """The values are the fields of `seismic.irregularities`."""

    RE_ENTRANT_CORNER = "re_entrant_corner"
    TORSION = "torsion"
    EXTREME_TORSION = "extreme_torsion"
    ECCENTRICITY = "eccentricity"
    DIAPHRAGM = "diaphragm"
    OUT_OF_PLANE = "out_of_plane_offset"
    NON_PARALLEL = "non_parallel"
    GEOMETRY = "geometry"
    MASS = "mass"
    IN_PLANE = "in_plane_offset"
    SOFT = "soft_storey"
    EXTREMELY_SOFT = "extremely_soft_storey"
    WEAK = "weak_storey"
    EXTREMELY_WEAK = "extremely_weak_storey"


IN_PLAN = (
    Irregularity.RE_ENTRANT_CORNER, Irregularity.TORSION, Irregularity.ECCENTRICITY, Irregularity.DIAPHRAGM,
    Irregularity.OUT_OF_PLANE, Irregularity.NON_PARALLEL,
)  # fmt: skip
_NAMES = {
    Irregularity.RE_ENTRANT_CORNER: say("a re-entrant corner"),
    Irregularity.TORSION: say("high torsion"),
    Irregularity.EXTREME_TORSION: say("extreme torsion"),
    Irregularity.ECCENTRICITY: say("a large eccentricity"),
    Irregularity.DIAPHRAGM: say("an irregular diaphragm"),
    Irregularity.OUT_OF_PLANE: say("an out-of-plane offset"),
    Irregularity.NON_PARALLEL: say("non-parallel systems"),
    Irregularity.GEOMETRY: say("irregular geometry in height"),
    Irregularity.MASS: say("irregular mass"),
    Irregularity.IN_PLANE: say("an in-plane discontinuity"),
    Irregularity.SOFT: say("a soft storey"),
    Irregularity.EXTREMELY_SOFT: say("an extremely soft storey"),
    Irregularity.WEAK: say("a weak storey"),
    Irregularity.EXTREMELY_WEAK: say("an extremely weak storey"),
}
_GRAVER = {
    Irregularity.TORSION: Irregularity.EXTREME_TORSION,
    Irregularity.SOFT: Irregularity.EXTREMELY_SOFT,
    Irregularity.WEAK: Irregularity.EXTREMELY_WEAK,
}


@dataclass(frozen=True)
class Survey:
    found: frozenset[Irregularity]
    """An extreme irregularity comes with its milder degree."""
    unknown: frozenset[Irregularity]
    """Neither found nor ruled out."""

    def has(self, *kinds: Irregularity) -> bool:
        """Any of these, or with none named any at all. What is not known counts as present."""
        return bool((self.found | self.unknown) & set(kinds or Irregularity))

    @property
    def certain(self) -> "Survey":
        return Survey(self.found, frozenset())


@dataclass(frozen=True)
class Regularity(Survey):
    """The fact that each edition gives."""

    static_allowed: bool
    q: float
    """The share of the static base shear that a spectrum analysis is scaled up to."""


Measured = tuple[Subjects | Sequence[str], Mapping[str, ArrayLike]]


@dataclass(frozen=True)
class Criterion:
    rule: Rule
    """Its step `grade` counts how many of `kinds` it finds."""
    measure: Callable[[Run], Measured]
    """Raises `NotApplicable` when the project does not show it."""
    kinds: tuple[Irregularity, ...]


def stated(run: Run, kind: Irregularity) -> bool | None:
    """What the project file says. To have the graver degree is to have the milder one."""
    given: dict[str, bool | None] = vars(run.settings.seismic.irregularities)
    if kind in _GRAVER and given[_GRAVER[kind]]:
        return True
    if given[kind] is None and any(given[mild] is False for mild, grave in _GRAVER.items() if grave is kind):
        return False
    return given[kind]


def survey(run: Run, criteria: Sequence[Criterion]) -> Survey:
    """Records each criterion's result, and says what was overruled and what could not be found."""
    found: set[Irregularity] = set()
    unknown: set[Irregularity] = set()
    for criterion in criteria:
        grade = _grade(run, criterion)
        (unknown if grade is None else found).update(criterion.kinds[:grade])
    given = {kind: stated(run, kind) for criterion in criteria for kind in criterion.kinds}
    if denied := {kind for kind in found if given[kind] is False}:
        message = say("The model shows {what}, which `seismic.irregularities` overrules.", what=named(denied))
        run.warn("irregularities", message)
        run.not_verified("overruled-irregularities", message)
    found = (found - denied) | {kind for kind, says in given.items() if says}
    unknown = {kind for kind in unknown - found if given[kind] is None}
    if found:
        run.assume(say("The building is irregular: it has {what}.", what=named(found)))
    if unknown:
        message = say(
            "Whether the building has {what}. Each counts as present, until `seismic.irregularities` says otherwise.",
            what=named(unknown - {_GRAVER[kind] for kind in unknown & _GRAVER.keys()}),
        )
        run.not_verified("irregularities", message)
    return Survey(frozenset(found), frozenset(unknown))


def named(kinds: set[Irregularity] | frozenset[Irregularity]) -> Text:
    """Of two degrees, the graver."""
    return joined([name for kind, name in _NAMES.items() if kind in kinds and _GRAVER.get(kind) not in kinds])


def _grade(run: Run, criterion: Criterion) -> int | None:
    with run.guard(criterion.rule, [WHOLE_BUILDING]):
        try:
            subjects, inputs = criterion.measure(run)
        except NotApplicable:
            return None
        if not (subjects.names if isinstance(subjects, Subjects) else subjects):
            return 0
        if not isinstance(subjects, Subjects) and len(subjects) > 1:
            # A report shows the working of a rule's first result, so the gravest goes first.
            grades = np.broadcast_to(run.steps(criterion.rule, **inputs)["grade"], len(subjects))
            order = np.argsort(-grades, kind="stable")
            inputs = {name: np.broadcast_to(value, len(order))[order] for name, value in inputs.items()}
            subjects = [subjects[row] for row in order]
        return int(run.check(criterion.rule, subjects, **inputs).values["grade"].max())
    return None
