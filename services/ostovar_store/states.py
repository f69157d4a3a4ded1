"""A job and a batch as a portal sees them, in an answer or in a webhook."""

from collections import Counter
from datetime import datetime
from typing import Any, Literal, Self
from uuid import UUID

from pydantic import BaseModel, Field

from ostovar_store.tables import Batch, Job, Kind, Status

VERDICTS = ("pass", "fail", "incomplete")


def progress(statuses: Counter[str]) -> Status:
    """Of a group of jobs, from how many have each status."""
    if statuses[Status.QUEUED] or statuses[Status.RUNNING]:
        return Status.QUEUED if statuses[Status.QUEUED] == statuses.total() else Status.RUNNING
    return Status.CANCELLED if statuses[Status.CANCELLED] else Status.DONE


class Failure(BaseModel):
    rule: str = Field(examples=["concrete.column-interaction"])
    count: int = Field(description="Of the subjects that fail it.", examples=[12])
    ratio: float | None = Field(description="The largest.", examples=[1.34])


class JobState(BaseModel):
    id: UUID
    project_id: UUID
    reference: str | None = Field(description="The portal's own, of the project.", examples=["KHR-1405-0172"])
    revision: int = Field(description="Counts the project's uploads, from 1.", examples=[1])
    batch_id: UUID | None
    recheck_id: UUID | None
    kind: Kind = Field(description="Only a `check` is part of its project's history.", examples=["check"])
    source: str | None = Field(description="Where it lay in the batch's zip.", examples=["mashhad/school-12.e2k"])
    name: str = Field(
        description="The building's name in its report; until then, the project's.", examples=["دبستان امید"]
    )
    codes: str = Field(description="An own set comes with its version: `khorasan@2`.", examples=["ir-1401"])
    status: Status = Field(examples=["done"])
    error: str | None = Field(description="Why the job failed, in one line.", examples=[None])
    verdict: str | None = Field(
        description="Once done, of the code checks: `pass`, `fail` or `incomplete`.", examples=["fail"]
    )
    audit: str | None = Field(description="The same, of the checks on how the model was entered.", examples=["pass"])
    not_verified: list[str] | None = Field(
        description="What the verdict does not cover. Show it beside the verdict.", examples=[["foundations"]]
    )
    failures: list[Failure] | None = Field(description="The code rules that fail, the worst first.")
    unanswered: int | None = Field(description="How many code checks could not be made.", examples=[0])
    attempts: int = Field(examples=[1])
    created_at: datetime
    finished_at: datetime | None

    @classmethod
    def of(cls, job: Job) -> Self:
        project = job.revision.project
        own = {name: getattr(job, name) for name in cls.model_fields if name != "revision" and hasattr(Job, name)}
        return cls(
            **own, project_id=project.id, reference=project.reference, revision=job.revision.number,
            name=job.title or project.name, codes=job.code_set,
        )  # fmt: skip


class DesignState(JobState):
    """Its verdict and failures are those of the revised building."""

    options: dict[str, Any] = Field(examples=[{"mode": "fewest-changes"}])
    summary: dict[str, Any] | None = Field(description="Once done: what was changed, and what sizes cannot mend.")


class Refusal(BaseModel):
    source: str = Field(examples=["mashhad/school-7.EDB"])
    error: str = Field(examples=["mashhad/school-7.EDB: an .EDB is a binary file that only ETABS can read."])


class BatchState(BaseModel):
    id: UUID
    name: str = Field(examples=["khorasan.zip"])
    codes: str = Field(examples=["ir-1401"])
    status: Literal["queued", "running", "done", "cancelled"] = Field(
        description="`done` when every project is done or failed; `cancelled` when all have ended, some by cancelling.",
        examples=["running"],
    )
    total: int = Field(description="The five counts after it add up to it.", examples=[120])
    queued: int = Field(examples=[30])
    running: int = Field(examples=[4])
    done: int = Field(examples=[85])
    failed: int = Field(description="Failed jobs, and what was refused.", examples=[1])
    cancelled: int = Field(examples=[0])
    verdicts: dict[str, int] = Field(examples=[{"pass": 61, "fail": 20, "incomplete": 4}])
    refused: list[Refusal] = Field(description="What in the zip could not be made a job.")
    created_at: datetime
    finished_at: datetime | None

    @classmethod
    def of(cls, batch: Batch, statuses: Counter[str], verdicts: Counter[str]) -> Self:
        counts = {one.value: statuses[one] + len(batch.refused) * (one is Status.FAILED) for one in Status}
        own = {name: getattr(batch, name) for name in ("id", "name", "refused", "created_at", "finished_at")}
        found = {"codes": batch.code_set, "status": progress(statuses).value, "total": sum(counts.values())}
        return cls.model_validate(own | counts | found | {"verdicts": {one: verdicts[one] for one in VERDICTS}})
