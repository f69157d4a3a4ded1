"""Sends projects through a service and brings their reports home."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import ostovar
from ostovar_cli.client import Client, JobError, ServiceError
from ostovar_cli.outcomes import Outcome, with_progress
from ostovar_cli.packing import Parcel

_AT_ONCE = 4


@dataclass
class Submission:
    client: Client
    out: Path
    codes: str | None = None
    formats: Sequence[str] = ("json", "html")
    language: str = "en"
    units: str = "kN-mm"
    batch_ids: list[str] = field(default_factory=list, init=False)
    _job_ids: dict[str, str] = field(default_factory=dict, init=False)

    def run(self, sources: Sequence["ostovar.Source"]) -> list[Outcome]:
        """All are queued before any is awaited. One project goes as a single job, which no batch holds up."""
        sending = self._as_batches(sources) if len(sources) > 1 else map(self._post, sources)
        sent = {one.id: one for one in with_progress(sending, len(sources), "Sending")}
        pool = ThreadPoolExecutor(_AT_ONCE)
        try:
            collected = pool.map(self._collect, (sent[source.id] for source in sources))
            return list(with_progress(collected, len(sent), "Checking"))
        finally:
            self.client.give_up()
            pool.shutdown(cancel_futures=True)

    def _post(self, source: "ostovar.Source") -> Outcome:
        sent = Outcome(source.id, source.label)
        try:
            self._job_ids[source.id] = self.client.post(source.read(), self.codes)
        except ostovar.InputError as error:
            return replace(sent, error=str(error))
        except JobError as error:
            return _failed(sent, error)
        return sent

    def _as_batches(self, sources: Sequence["ostovar.Source"]) -> Iterator[Outcome]:
        parcel, packed = Parcel(), list["ostovar.Source"]()
        for source in sources:
            try:
                parcel.add(source.id, source.read())
                packed.append(source)
            except ostovar.InputError as error:
                yield Outcome(source.id, source.label, error=str(error))
            if packed and (parcel.is_full or source is sources[-1]):
                yield from self._post_batch(parcel, packed)
                parcel, packed = Parcel(), []

    def _post_batch(self, parcel: Parcel, packed: list["ostovar.Source"]) -> Iterator[Outcome]:
        try:
            batch = self.client.post_batch(parcel.sealed(), self.codes)
        except JobError:
            # It is over a limit of this service's. Alone, each project is refused only for its own size.
            yield from map(self._post, packed)
            return
        self.batch_ids.append(batch["id"])
        self._job_ids |= {job["source"]: job["id"] for job in self.client.jobs_of(batch["id"])}
        refused = {one["source"]: JobError(one["error"]) for one in batch["refused"]}
        for source in packed:
            sent = Outcome(source.id, source.label)
            yield _failed(sent, refused[source.id]) if source.id in refused else sent

    def _collect(self, sent: Outcome) -> Outcome:
        if sent.error:
            return sent
        job_id = self._job_ids[sent.id]
        try:
            job = self.client.wait(job_id)
            reports = {one: self.client.report(job_id, one, self.language, self.units) for one in self.formats}
        except JobError as error:
            return _failed(sent, error)
        folder = self.out / sent.id
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for format, report in reports.items():
                (folder / f"report.{format}").write_bytes(report)
        except OSError as error:
            raise ServiceError(f"{error.filename}: {error.strerror}. Check the folder given to --out.") from error
        return _done(sent, job)


def _done(sent: Outcome, job: dict[str, Any]) -> Outcome:
    failed = sum(one["count"] for one in job["failures"])
    return replace(
        sent, verdict=job["verdict"], audit=job["audit"], failed=failed, not_verified=tuple(job["not_verified"]),
        unanswered=job["unanswered"], name=job["name"], codes=job["codes"],
        failures=tuple((one["rule"], one["count"], one["ratio"]) for one in job["failures"]),
    )  # fmt: skip


def _failed(sent: Outcome, error: Exception) -> Outcome:
    """The service knows a file by its bare name, the user by its path."""
    name, cause = Path(sent.label).name, str(error)
    located = sent.label + cause.removeprefix(name) if cause.startswith(name) else f"{sent.label}: {cause}"
    return replace(sent, error=located)
