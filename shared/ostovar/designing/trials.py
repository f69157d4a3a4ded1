"""Tries a choice of sections: writes the project with them, reads it back, analyses and checks it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from ostovar.analysis import Structure
from ostovar.checking import open_session
from ostovar.designing.details import with_details
from ostovar.designing.parts import Parts
from ostovar.designing.standard import Key, Standard
from ostovar.designing.voiding import voided
from ostovar.designing.writing import NewSection, Revision, project_fields, revise
from ostovar.errors import InputError
from ostovar.garbage import uncollected
from ostovar.model.project import Project
from ostovar.readers import Bundle, load
from ostovar.rules import own_rules
from ostovar.rules.codesets import CodeSet
from ostovar.rules.declaration import Kind
from ostovar.rules.findings import Findings, Status
from ostovar.rules.hooks import Step
from ostovar.rules.offers import Candidate, Detailing, Offer
from ostovar.rules.registry import Registry
from ostovar.rules.session import Session

Sections: TypeAlias = Mapping[int, Candidate]
"""By part, for all that have candidates."""
UNREADABLE: Key = ("", "")


@dataclass(eq=False)
class Trial:
    sections: Sections
    files: Bundle
    session: Session
    faults: dict[Key, float] = field(default_factory=dict)
    cost: float | None = None

    @cached_property
    def offers(self) -> list[Offer]:
        return self.session.offers()

    @property
    def findings(self) -> list[Findings]:
        return [block for block in self.session.findings if block.rule.kind is Kind.CODE]

    @property
    def stands(self) -> bool:
        stable = own_rules.stable().id
        return not any(block.rule.id == stable and Status.FAIL in block.status for block in self.session.findings)


class Bench:
    """One project under one code set, ready to take other sections."""

    def __init__(
        self, registry: Registry, codes: CodeSet, files: Bundle, project: Project, settings: Mapping[str, Any],
        on_analysis: Callable[[int], object],
    ) -> None:  # fmt: skip
        """`settings` replace top-level fields of the project file in every trial."""
        assert project.building is not None, "there is a model to design"
        self._registry, self._codes, self._files, self._project = registry, codes, files, project
        self._settings, self._fields, self._on_analysis = settings, project_fields(files), on_analysis
        self.parts, self.analyses = Parts(project.building), 0
        self.start = start = self._opened({}, revise(files, project, Revision(settings=settings)))
        self.sizings = self.parts.sizings(start.offers)
        start.sections = self.present = self.parts.present(self.sizings)
        self._voids = {path: void for one in dict.fromkeys(self.sizings.values()) for path, void in one.voids.items()}

        self._detailings = [one for one in start.offers if isinstance(one, Detailing)]
        later = {hook for one in self._detailings for hook in one.checks}
        steps = (step for step in start.session.givers.get(None, ()) if step.kind is Kind.CODE)
        self._steps = [step for step in steps if step.function not in later and not _only_tells(start.session, step)]
        self.standard = self._standard(start)
        self._with_details = False

    @property
    def has_details(self) -> bool:
        return any(self._fields.get(one.field) for one in self._detailings)

    def include_details(self) -> None:
        """From now on, each trial has its details sized and checked."""
        self._with_details, self.standard.left_to_details = True, frozenset()
        described = {hook for one in self._detailings if self._fields.get(one.field) for hook in one.checks}
        steps = [step for step in self.start.session.givers[None] if step.function in described]
        self.standard.admit(_recorded(self.start.session, steps))
        self._steps += steps

    def rebase(self, trial: Trial) -> None:
        """For a building that did not stand, and so had no answers to begin with."""
        self.standard = self._standard(trial)

    @uncollected()
    def tried(self, sections: Sections, *, whole: bool = True) -> Trial:
        """Unless `whole`, it stops at the first fault."""
        try:
            trial = self._opened(sections, revise(self._files, self._project, self._revision(sections)))
        except InputError:
            return Trial(sections, self._files, self.start.session, {UNREADABLE: np.inf})
        if self._with_details:
            trial = self._opened(sections, with_details(trial.files, trial.session, trial.offers))
        for step in list(self._steps):
            if faults := self.standard.faults(_recorded(trial.session, [step])):
                trial.faults |= faults
                # What failed last is the likeliest to fail next.
                self._steps.insert(0, self._steps.pop(self._steps.index(step)))
                if not whole:
                    break
        return trial

    def voided(self, sections: Sections) -> dict[str, Any]:
        """The fields that lose what they said of the old sections."""
        changed = {self.parts.names[part] for part, one in sections.items() if one.entry is not None}
        return voided(self._fields, self._voids, self.parts.building, changed)

    def _standard(self, trial: Trial) -> Standard:
        standard = Standard(trial.findings)
        described = (one for one in self._detailings if self._fields.get(one.field))
        standard.left_to_details = frozenset(rule for one in described for rule in one.rules)
        trial.faults = standard.faults(trial.findings)
        return standard

    def _opened(self, sections: Sections, files: Bundle) -> Trial:
        project = load(files)
        assert project.building is not None, "a revised project has its model"
        self.analyses += 1
        self._on_analysis(self.analyses)
        return Trial(sections, files, open_session(self._registry, project, self._codes, Structure(project.building)))

    def _revision(self, sections: Sections) -> Revision:
        names, members, walls = self.parts.names, {}, {}
        for part, one in sections.items():
            if one.entry is not None and part < self.parts.first_area:
                members[names[part]] = NewSection(one.name, one.entry)
            elif one.entry is not None:
                walls[names[part]] = one.shape.width
        return Revision(members, walls, {**self._settings, **self.voided(sections)})


def _recorded(session: Session, steps: list[Step]) -> list[Findings]:
    """By these steps, and by those that they are the first to need."""
    known = len(session.findings)
    for step in steps:
        session.finished(step)
    return session.findings[known:]


def _only_tells(session: Session, step: Step) -> bool:
    """Whether all that it records is for information."""
    own = _recorded(session, [step])
    return bool(own) and all(one.rule.formula and one.rule.formula.form == "info" for one in own)
