"""`design`: one project and one code set in; the revised project, its changes and its report out."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from ostovar.checking import check_with
from ostovar.designing import telling
from ostovar.designing.groups import Grouping
from ostovar.designing.outcome import Change, Design
from ostovar.designing.pricing import cost_of
from ostovar.designing.search import Search
from ostovar.designing.trials import Bench, Trial
from ostovar.designing.writing import inseparable, project_fields
from ostovar.errors import InputError
from ostovar.model.design_options import DesignOptions
from ostovar.model.project import Project
from ostovar.readers import Bundle, find_projects, load
from ostovar.readers.validation import validated
from ostovar.readers.yaml_text import Document
from ostovar.report.report import Report
from ostovar.rules import codesets
from ostovar.rules.codesets import DEFAULT_CODE_SET, CodeSet
from ostovar.rules.offers import Detailing
from ostovar.rules.registry import Registry, installed
from ostovar.text import Text, say

Progress = Callable[[int], object]


def design(
    source: str | PathLike[str] | Bundle,
    code_set: CodeSet | str = DEFAULT_CODE_SET,
    options: DesignOptions | Mapping[str, Any] | None = None,
    progress: Progress | None = None,
) -> Design:
    """Chooses sections, then details, until all that sizes can mend passes. Pure, and the same for the same input.

    What `options` states replaces that field of the project's `design`. `progress` is told how many analyses have been
    started; what it raises stops the design.
    """
    registry, files = installed(), _bundle(source)
    codes = codesets.code_set(code_set, registry) if isinstance(code_set, str) else code_set
    project = load(files)
    if project.building is None:
        raise InputError("it has no members to design. Give it a model or a grid.", files.entry)
    before = check_with(registry, project, codes, hints=False)
    designer = Designer(registry, codes, files, project, _options(project, options), before, progress)
    return designer.told(designer.detailed(designer.sections()))


@dataclass(eq=False)
class Designer:
    registry: Registry
    codes: CodeSet
    files: Bundle
    project: Project
    options: DesignOptions
    before: Report
    progress: Progress | None = None

    def __post_init__(self) -> None:
        progress = self.progress or (lambda _: None)
        self.bench = bench = Bench(self.registry, self.codes, self.files, self.project, self._settings(), progress)
        together = inseparable(self.files, self.project)
        self._grouping = Grouping(bench.parts, bench.sizings, bench.present, self.options, together)
        self._fewest = self.options.mode == "fewest-changes"
        groups = self._grouping.singly() if self._fewest else self._grouping.alike()
        self.search = Search(bench, groups, self.options, self.cost, counts_changes=self._fewest)

    def sections(self) -> Trial:
        start = self.bench.start
        if not self.search.groups:
            return start
        best = self.search.run(start)
        is_sound = not (start.faults or self.options.limits) and all(one.may_stay for one in start.sections.values())
        if is_sound and self.cost(start) <= self.cost(best):
            return start
        changed = frozenset(part for part, one in best.sections.items() if one.entry is not None)
        if not (self._fewest and changed):
            return best
        # The members that change now share a few sections, if that makes no other fail.
        tidy = Search(self.bench, self._grouping.alike(changed), self.options, self.cost, concedes=False)
        found = tidy.secured(tidy.approached(best))
        return tidy.descended(found) if tidy.passes(found) else best

    def detailed(self, best: Trial) -> Trial:
        """A detail may ask for more of a member than the old one did."""
        if not self.bench.has_details:
            return best
        self.bench.include_details()
        trial = self.bench.tried(best.sections)
        return self.search.secured(trial) if self.search.groups and self.search.open_faults(trial) else trial

    def told(self, best: Trial) -> Design:
        bench, after = self.bench, check_with(self.registry, load(best.files), self.codes)
        changes = list(telling.changed_sections(bench.parts, bench.present, best.sections, after.sections))
        free = {part for group in self.search.groups for part in group.parts.tolist()}
        kept = {bench.parts.names[part] for part in bench.present.keys() - free}
        tried = {key for key, ratio in bench.standard.conceded.items() if np.isfinite(ratio)}
        return Design(
            self.options.mode, best.files.files, best.files.entry, [*changes, *self._changed_details(best)],
            telling.quantities(self.before, after, self.options.prices), telling.unmended(after, tried, kept),
            list(self._notes(best)), after, self.before.verdict, self.before.count("fail"),
            sum(len(one.subjects) for one in changes), bench.analyses,
        )  # fmt: skip

    def cost(self, trial: Trial) -> float:
        return cost_of(trial.session, self.options.prices.by_item)

    @property
    def _keeps_designed_to(self) -> bool:
        """Without a site, it also gives the level of the model's own earthquake, which must not change."""
        sited = any(block.rule.id == "seismic.base-shear" and block.values for block in self.before.findings)
        return not sited and self.project.settings.designed_to not in (None, self.codes.name)

    def _settings(self) -> dict[str, Any]:
        if self._keeps_designed_to:
            return {}
        return {"designed_to": self.codes.name if self.codes.name in self.registry.code_sets else None}

    def _changed_details(self, best: Trial) -> Iterator[Change]:
        old, new = project_fields(self.files), project_fields(best.files)
        for one in self.bench.start.offers:
            if isinstance(one, Detailing):
                yield from telling.changed_entries(one.field, old.get(one.field), new.get(one.field))

    def _notes(self, best: Trial) -> Iterator[Text]:
        old = self.project.settings.designed_to
        if self._keeps_designed_to:
            yield say(
                "Without a site, `designed_to: {old}` sets the level of the model's own earthquake, so it stays, and "
                "missing bars are designed under it. Give the site to design them under {new}.",
                old=old, new=self.codes.name,
            )  # fmt: skip
        elif old not in (None, self.codes.name):
            yield say(
                "This is a new design: all bars that the project does not give are designed under {new}, and no longer "
                "under {old}.",
                old=old, new=self.codes.name,
            )  # fmt: skip
        if voided := self.bench.voided(best.sections):
            yield say(
                "What {fields} said of the old sections was taken off the members that changed. The report's schedules "
                "have what takes its place.",
                fields=", ".join(f"`{field}`" for field in voided),
            )
        if self.search.misfits:
            yield say("Within the limits, some column had to be larger than the one under it, or narrower than a beam.")
        if self.search.exhausted:
            yield say("The search used all its analyses, so a cheaper design may exist. Raise `design.analyses`.")
        if self.project.exports:
            yield say("The tables that ETABS exported were left behind, since they are those of the old sections.")


def _bundle(source: str | PathLike[str] | Bundle) -> Bundle:
    if isinstance(source, Bundle):
        return source
    first, *others = find_projects([Path(source)], None)
    if others:
        raise InputError("it holds several projects. Name one of them.", str(source))
    return first.read()


def _options(project: Project, given: DesignOptions | Mapping[str, Any] | None) -> DesignOptions:
    if not isinstance(given, DesignOptions):
        given = validated(DesignOptions, Document({}, "the design's options"), given or {})
    return (project.settings.design or DesignOptions()).model_copy(update=given.stated())
