"""What a claimed job does: a check, a re-check that may need no analysis, or a design."""

import json
import logging
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, TypeAlias

from ostovar import InputError
from ostovar_store import code_sets, jobs, software
from ostovar_store.archive import Archive, MissingObject, report_digest
from ostovar_store.database import Database
from ostovar_store.packed import Packed
from ostovar_store.stores import Stores
from ostovar_store.tables import Job, Kind, Outcome
from ostovar_worker import designing, work
from ostovar_worker.sandbox import Fault, Sandbox

Ending: TypeAlias = Callable[[Database, Job], bool]
_TURNED = {"fail": Outcome.NEWLY_FAILING, "incomplete": Outcome.NEWLY_INCOMPLETE, "pass": Outcome.NEWLY_PASSING}

log = logging.getLogger(__name__)


@dataclass
class Examination:
    stores: Stores
    sandbox: Sandbox
    job: Job
    unwanted: Callable[[], bool]
    _report: bytes | None = field(default=None, init=False)

    def carry_out(self) -> Ending:
        if self.job.kind == Kind.DESIGN:
            return self._design()
        if self.job.recheck_id:
            return self._recheck()
        return partial(jobs.finish, result=self._check())

    @cached_property
    def _archive(self) -> Archive:
        return self.stores.archive(self.job.organisation_id)

    @cached_property
    def _codes(self) -> Packed:
        return self._packed(self.job.code_set)

    @cached_property
    def _identity(self) -> tuple[str, dict[str, str]]:
        return self.sandbox.run(work.identity, self._codes, abandon=self.unwanted)

    @cached_property
    def _origins(self) -> dict[str, Packed]:
        return code_sets.origins(self.stores.database, self.job.revision)

    def _packed(self, codes: str) -> Packed:
        return code_sets.packed(self.stores.database, self.job.organisation_id, codes)

    def _arguments(self) -> tuple[object, ...]:
        upload = self._archive.input(self.job.revision.input_digest)
        return upload, self._codes, self._origins, self.stores.settings.max_members

    def _digest(self, *more: str) -> str:
        designed_to = " ".join([*(one.codes for name, one in self._origins.items() if "@" not in name), *more])
        return report_digest(self.job.revision.input_digest, self._identity[0], designed_to, self._identity[1])

    def _design(self) -> Ending:
        options = self.job.options or {}
        digest = self._digest("design", json.dumps(options, sort_keys=True))
        arguments = *self._arguments(), options
        found = self.sandbox.run(designing.design, *arguments, abandon=self.unwanted, limit="design_seconds")
        self._archive.put_report(digest, found.report)
        self._archive.put_design_files(digest, found.zipped)
        result = jobs.Result(digest, *self._identity, **found.headline)
        return partial(jobs.finish, result=result, summary=found.summary)

    def _check(self) -> jobs.Result:
        job, archive = self.job, self._archive
        (code_set_digest, versions), digest = self._identity, self._digest()
        earlier = jobs.earlier_result(self.stores.database, job.organisation_id, digest)
        if earlier and archive.has_report(digest):
            return earlier
        self._report, headline = self.sandbox.run(work.check, *self._arguments(), abandon=self.unwanted)
        archive.put_report(digest, self._report)
        return jobs.Result(digest, code_set_digest, versions, **headline)

    def _recheck(self) -> Ending:
        job = self.job
        before = job.before_id and self.stores.database.find(Job, job.organisation_id, job.before_id)
        if not before:
            return partial(jobs.finish, result=self._check(), outcome=Outcome.FIRST)
        old = self._stored(before)
        if old and before.software == software.digest(self._identity[1]):
            sets = self._packed(before.code_set), self._codes
            if not self.sandbox.run(work.could_affect, old, *sets, abandon=self.unwanted):
                return partial(jobs.finish, result=jobs.Result.of(before), outcome=Outcome.UNAFFECTED)
        result = self._check()
        summary = self._compared(old, self._report or self._archive.master(result.report_digest)) if old else None
        outcome = Outcome.UNCHANGED if summary and not summary["changed"] else Outcome.CHANGED
        if result.verdict != before.verdict:
            outcome = _TURNED[result.verdict]
        return partial(jobs.finish, result=result, outcome=outcome, summary=summary)

    def _stored(self, job: Job) -> bytes | None:
        try:
            return self._archive.master(job.report_digest or "")
        except MissingObject as loss:
            log.warning("Job %s has nothing to be compared with: %s", self.job.id, loss)
            return None

    def _compared(self, old: bytes, new: bytes) -> dict[str, Any] | None:
        """An old report that cannot be read must not cost a building its new result."""
        try:
            return self.sandbox.run(work.compare, old, new, abandon=self.unwanted)
        except (Fault, InputError):
            log.exception("Job %s could not be compared with the one before", self.job.id)
            return None
