"""A batch's jobs, as the library's index and summary workbook take them."""

from collections.abc import Iterable

from ostovar.report.batch import Entry, Failed
from ostovar_store.states import JobState
from ostovar_store.tables import Batch, Job


def entries_of(batch: Batch, jobs: Iterable[Job]) -> list[Entry]:
    refused = (Entry(None, one["source"], "failed", error=one["error"]) for one in batch.refused)
    return [*map(_entry, jobs), *refused]


def _entry(job: Job) -> Entry:
    state = JobState.of(job)
    failures = None if state.failures is None else [Failed(one.rule, one.count, one.ratio) for one in state.failures]
    return Entry(
        state.name, state.source, state.status, state.verdict, state.audit, state.not_verified or (), failures,
        state.unanswered, state.error, state.codes, str(state.id), state.reference, job.revision.project.tags,
    )  # fmt: skip
