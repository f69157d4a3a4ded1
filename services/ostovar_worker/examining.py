"""What a claimed job does: a check, a re-check that may need no analysis, or a design."""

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
from ostovar_store.tables import Job, Outcome
from ostovar_worker import work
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

    def _packed(self, codes: str) -> Packed:
        return code_sets.packed(self.stores.database, self.job.organisation_id, codes)

    def _check(self) -> jobs.Result:
        job, archive = self.job, self._archive
        code_set_digest, versions = self._identity
        first = job.revision.project.first_code_set
        digest = report_digest(job.revision.input_digest, code_set_digest, first, versions)
        earlier = jobs.earlier_result(self.stores.database, job.organisation_id, digest)
        if earlier and archive.has_report(digest):
            return earlier
        arguments = archive.input(job.revision.input_digest), self._codes, self._packed(first)
        self._report, headline = self.sandbox.run(
            work.check, *arguments, self.stores.settings.max_members, abandon=self.unwanted
        )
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
