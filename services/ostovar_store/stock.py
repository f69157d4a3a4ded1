"""An organisation's buildings as they stand now: each project with its latest job, counted, filtered and sorted."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, Select, case, func, literal, select
from sqlalchemy.orm import aliased

from ostovar_store import policies, projects
from ostovar_store.database import Database
from ostovar_store.staleness import is_outdated, is_stale
from ostovar_store.states import Failure
from ostovar_store.tables import ACTIVE, Job, Kind, Policy, Project, Revision, Status, Tags

STANDINGS = ("fail", "incomplete", "failed", "pass", "pending", "cancelled")
"""A verdict, or why there is none: the latest job `failed`, is `pending` or was `cancelled`."""
Order = Literal["name", "province", "standing", "ratio", "checked_at", "created_at"]

STANDING = func.coalesce(Job.verdict, case((Job.status.in_(ACTIVE), "pending"), else_=Job.status))
PROVINCE = func.coalesce(Project.province, Job.province)
CODES = func.coalesce(Job.holds_under, Job.code_set)
_ORDERS: dict[str, Any] = {
    "name": func.coalesce(Job.search, Project.search),
    "province": PROVINCE,
    "standing": case({one: place for place, one in enumerate(STANDINGS)}, value=STANDING),
    "ratio": Job.ratio,
    "checked_at": Job.finished_at,
    "created_at": Project.created_at,
}


@dataclass(frozen=True)
class Filter:
    """All that are given must hold."""

    province: str | None = None
    standing: str | None = None
    """One of `STANDINGS`."""
    rule: str | None = None
    """The id of a code rule that fails."""
    search: str | None = None
    """Words that are all in the name or the reference, however their Persian is typed."""
    stale: bool | None = None


ALL = Filter()


class Building(BaseModel):
    project_id: UUID
    name: str
    reference: str | None
    province: str | None
    tags: Tags
    standing: str
    job_id: UUID
    codes: str
    audit: str | None
    not_verified: list[str] | None
    failures: list[Failure] | None
    ratio: float | None
    """The largest of any code check."""
    error: str | None
    checked_at: datetime | None
    stale: bool
    """Its result is not known to hold under the set in force and today's plugins. Show it beside the verdict."""
    recheck_error: str | None
    """Why its last re-check failed, which left it the result that it had."""


class Counts(BaseModel):
    total: int = Field(examples=[120])
    stale: int = Field(description="Results that wait to be checked again.", examples=[0])
    standings: dict[str, int] = Field(
        description="By verdict. `failed`, `pending` and `cancelled` have none.", examples=[{"fail": 20, "pass": 100}]
    )
    provinces: dict[str, dict[str, int]] = Field(
        description="The same by province, the largest first. An unknown province is the empty name.",
        examples=[{"خراسان رضوی": {"fail": 20, "pass": 100}}],
    )
    rules: dict[str, int] = Field(
        description="How many buildings fail each rule, the most first.", examples=[{"seismic.drift": 14}]
    )


def counts(database: Database, organisation_id: UUID, where: Filter = ALL) -> Counts:
    policy = policies.of(database, organisation_id)
    rows = matching(policy, where, PROVINCE, STANDING, is_stale(policy), Job.failing)
    with database.reading() as session:
        found = Counter(map(tuple, session.connection().execute(rows)))
    standings, rules, stale = Counter[str](), Counter[str](), 0
    provinces = defaultdict[str, Counter[str]](Counter)
    for (province, standing, outdated, failing), count in found.items():
        standings[standing] += count
        provinces[province or ""][standing] += count
        stale += count * outdated
        rules.update((failing or "").split() * count)
    largest = sorted(provinces, key=lambda name: (-provinces[name].total(), name))
    return Counts(
        total=standings.total(),
        stale=stale,
        standings={one: standings[one] for one in STANDINGS},
        provinces={name: {one: provinces[name][one] for one in STANDINGS} for name in largest},
        rules=dict(sorted(rules.items(), key=lambda pair: (-pair[1], pair[0]))),
    )


def page(
    database: Database, organisation_id: UUID, where: Filter = ALL, order: Order = "standing", *,
    descending: bool = False, offset: int = 0, limit: int = 50,
) -> list[Building]:  # fmt: skip
    """`counts(...).total` is how many there are in all. Ties go to the larger ratio, and unknowns come last."""
    policy, key = policies.of(database, organisation_id), _ORDERS[order]
    keys = (key.desc() if descending else key.asc()).nulls_last(), Job.ratio.desc().nulls_last(), Project.id
    chosen = matching(policy, where, Project.id).order_by(*keys).offset(offset).limit(limit)
    with database.reading() as session:
        ids = session.scalars(chosen).all()
    found = buildings(database, organisation_id, ids)
    return [found[one] for one in ids]


def building(database: Database, organisation_id: UUID, project_id: UUID) -> Building | None:
    return buildings(database, organisation_id, [project_id]).get(project_id)


def history(database: Database, project_id: UUID) -> list[Job]:
    """The jobs that gave the project its results, newest first. Trials and designs are not among them."""
    own = select(Job).where(Job.revision_id.in_(select(Revision.id).filter_by(project_id=project_id)))
    with database.reading() as session:
        return [job for job in session.scalars(own.order_by(Job.created_at.desc())) if job.kind == Kind.CHECK]


def matching(policy: Policy, where: Filter, *columns: Any) -> Select[Any]:
    """Of each `Project` and its latest `Job`."""
    rows = select(*columns).select_from(Project).join(Job, Job.id == Project.latest_job_id)
    wanted: list[ColumnElement[bool]] = [Project.organisation_id == policy.organisation_id]
    if where.province:
        wanted.append(PROVINCE.in_([projects.province_name(where.province)]))
    if where.standing:
        wanted.append(STANDING.in_([where.standing]))
    if where.rule:
        wanted.append((literal(" ") + Job.failing + " ").contains(f" {where.rule} ", autoescape=True))
    if where.stale is not None:
        wanted.append(is_stale(policy) if where.stale else ~is_stale(policy))
    for word in projects.folded(where.search or "").split()[:10]:
        wanted.append(Project.search.contains(word, autoescape=True) | Job.search.contains(word, autoescape=True))
    return rows.where(*wanted)


def buildings(database: Database, organisation_id: UUID, project_ids: Collection[UUID]) -> dict[UUID, Building]:
    policy, last = policies.of(database, organisation_id), aliased(Job)
    failed = select(last.error).where(last.id == Project.recheck_job_id, last.status == Status.FAILED)
    error = failed.where(is_outdated(policy)).scalar_subquery()
    columns: dict[str, Any] = {
        "project_id": Project.id, "name": func.coalesce(Job.title, Project.name), "reference": Project.reference,
        "province": PROVINCE, "tags": Project.tags, "standing": STANDING, "job_id": Job.id,
        "codes": CODES, "audit": Job.audit, "not_verified": Job.not_verified,
        "failures": Job.failures, "ratio": Job.ratio, "error": Job.error, "checked_at": Job.finished_at,
        "stale": is_stale(policy), "recheck_error": error,
    }  # fmt: skip
    with database.reading() as session:
        rows = session.execute(matching(policy, ALL, *columns.values()).where(Project.id.in_(project_ids)))
        return {row[0]: Building(**dict(zip(columns, row, strict=True))) for row in rows}
