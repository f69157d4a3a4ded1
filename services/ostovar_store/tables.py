"""The database's tables. A change here needs a migration in `migrations/versions`."""

from datetime import UTC, datetime
from enum import StrEnum
from typing import Any, ClassVar, TypeAlias
from uuid import UUID, uuid4

from sqlalchemy import (
    JSON,
    BigInteger,
    DateTime,
    Dialect,
    Double,
    ForeignKey,
    Index,
    MetaData,
    Text,
    TypeDecorator,
    UniqueConstraint,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

Tags: TypeAlias = dict[str, str | int | float | bool]


class Status(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


ACTIVE = (Status.QUEUED, Status.RUNNING)


class Kind(StrEnum):
    """Only a check is in a project's history. A re-check's job becomes one when it gives its project a new result."""

    CHECK = "check"
    RECHECK = "recheck"
    TRIAL = "trial"
    DESIGN = "design"


class Outcome(StrEnum):
    """What a re-check found of one building, the gravest first."""

    NEWLY_FAILING = "newly_failing"
    FAILED = "failed"  # it could not be checked
    NEWLY_INCOMPLETE = "newly_incomplete"
    NEWLY_PASSING = "newly_passing"
    FIRST = "first"  # its latest revision had no result before
    CHANGED = "changed"  # the same verdict, but some check has another status
    UNCHANGED = "unchanged"  # though ratios may have moved
    UNAFFECTED = "unaffected"  # so it was not analysed again
    CANCELLED = "cancelled"
    PENDING = "pending"


class Scope(StrEnum):
    """None includes another."""

    READ = "read"
    SUBMIT = "submit"
    ADMIN = "admin"


class Event(StrEnum):
    JOB_DONE = "job.done"
    JOB_FAILED = "job.failed"
    BATCH_DONE = "batch.done"
    RECHECK_DONE = "recheck.done"
    DESIGN_DONE = "design.done"
    DESIGN_FAILED = "design.failed"


class DeliveryStatus(StrEnum):
    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"


def now() -> datetime:
    return datetime.now(UTC)


class _Instant(TypeDecorator[datetime]):
    """SQLite forgets the zone and PostgreSQL answers in the server's: both come back as UTC."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


class _Text(TypeDecorator[str]):
    """Text may quote a broken file, and PostgreSQL refuses NUL and lone surrogates."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and value.replace("\0", "\N{REPLACEMENT CHARACTER}").encode(errors="replace").decode()


class Row(DeclarativeBase):
    # SQLite can alter only the constraints that have a name.
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {str: _Text, datetime: _Instant}

    id: Mapped[UUID] = mapped_column(primary_key=True, default=uuid4)
    created_at: Mapped[datetime] = mapped_column(default=now)


class Organisation(Row):
    __tablename__ = "organisations"

    name: Mapped[str] = mapped_column(unique=True)


class Owned(Row):
    """Every other row belongs to one organisation."""

    __abstract__ = True

    organisation_id: Mapped[UUID] = mapped_column(ForeignKey("organisations.id"))


class ApiKey(Owned):
    __tablename__ = "api_keys"

    digest: Mapped[str] = mapped_column(unique=True)
    prefix: Mapped[str]  # enough for a person to tell keys apart; it cannot be recovered from the digest later
    name: Mapped[str | None]
    scopes: Mapped[list[str]] = mapped_column(JSON)
    revoked_at: Mapped[datetime | None]


class OwnCodeSet(Owned):
    """One version of an organisation's own code set. It never changes."""

    __tablename__ = "code_sets"
    __table_args__ = (UniqueConstraint("organisation_id", "name", "version"),)

    name: Mapped[str]
    version: Mapped[int]
    digest: Mapped[str]
    text: Mapped[str]  # as it was uploaded
    content: Mapped[str]  # the whole set, with what it inherits, as `CodeSet.to_json` writes it
    note: Mapped[str | None]

    @property
    def codes(self) -> str:
        """What every `code_set` column holds for it. An installed set goes by its name alone."""
        return f"{self.name}@{self.version}"


class Policy(Owned):
    """An organisation's code set in force, and when its stale reports are looked for."""

    __tablename__ = "policies"
    __table_args__ = (UniqueConstraint("organisation_id"),)

    code_set: Mapped[str | None]  # until one is chosen, each project stays under the set that it was sent with
    since: Mapped[datetime | None]
    every_seconds: Mapped[int | None]
    at: Mapped[str | None]
    weekday: Mapped[str | None]
    time_zone: Mapped[str]
    paused: Mapped[bool]
    due_at: Mapped[datetime]
    looked_at: Mapped[datetime | None]


class Project(Owned):
    """One building, through all its revisions. One with no latest job was uploaded only to be designed."""

    __tablename__ = "projects"
    __table_args__ = (
        Index(None, "organisation_id", "created_at"),
        Index(None, "organisation_id", "reference", unique=True),
    )

    name: Mapped[str]
    first_code_set: Mapped[str]  # stands for `designed_to` where the project's files give none
    reference: Mapped[str | None]  # the portal's own
    tags: Mapped[Tags] = mapped_column(JSON, default=dict)
    latest_job_id: Mapped[UUID | None] = mapped_column(
        index=True
    )  # no foreign key, which would tie the tables in a ring
    recheck_job_id: Mapped[UUID | None]  # the last that was queued for its latest revision, trials aside
    search: Mapped[str] = mapped_column(default="")  # its name and reference, folded
    province: Mapped[str | None]  # from its tags

    latest_job: Mapped["Job | None"] = relationship(
        primaryjoin="foreign(Project.latest_job_id) == Job.id", lazy="raise", viewonly=True
    )


class ProjectTag(Owned):
    """A project's tags once more, folded, where both databases can index them."""

    __tablename__ = "project_tags"
    __table_args__ = (Index(None, "organisation_id", "name", "value", "project_id"),)

    project_id: Mapped[UUID] = mapped_column(ForeignKey("projects.id"), index=True)
    name: Mapped[str]
    value: Mapped[str]


class Revision(Owned):
    """One upload of a project. Its files are in object storage."""

    __tablename__ = "revisions"
    __table_args__ = (UniqueConstraint("project_id", "number"),)

    project_id: Mapped[UUID] = mapped_column(ForeignKey("projects.id"))
    number: Mapped[int]
    input_digest: Mapped[str]

    project: Mapped[Project] = relationship(lazy="joined", innerjoin=True)


class Batch(Owned):
    __tablename__ = "batches"
    __table_args__ = (Index(None, "organisation_id", "created_at"),)

    name: Mapped[str]
    code_set: Mapped[str]
    refused: Mapped[list[dict[str, str]]] = mapped_column(JSON)  # `source` and `error` of what made no job
    finished_at: Mapped[datetime | None] = mapped_column(index=True)


class Recheck(Owned):
    __tablename__ = "rechecks"
    __table_args__ = (Index(None, "organisation_id", "created_at"),)

    code_set: Mapped[str | None]  # with none, each project's own
    trial: Mapped[bool]
    scheduled: Mapped[bool]
    software: Mapped[str]
    difference: Mapped[dict[str, Any] | None] = mapped_column(JSON)  # its jobs' summaries, added up when it ends
    finished_at: Mapped[datetime | None] = mapped_column(index=True)


class Job(Owned):
    """One revision to be checked, or designed, under one code set."""

    __tablename__ = "jobs"
    __table_args__ = (
        Index(None, "status", "turn", "created_at"),
        Index(None, "organisation_id", "status", "bulk", "turn"),
        Index(None, "organisation_id", "created_at"),
        Index(None, "organisation_id", "status", "created_at"),
        Index(None, "organisation_id", "verdict", "created_at"),
        Index(None, "organisation_id", "code_set", "created_at"),
        Index(None, "batch_id", "status", "verdict"),
        Index(None, "batch_id", "created_at"),
        Index(None, "recheck_id", "status", "outcome"),
        Index(None, "organisation_id", "kind", "created_at"),
    )

    revision_id: Mapped[UUID] = mapped_column(ForeignKey("revisions.id"), index=True)
    batch_id: Mapped[UUID | None] = mapped_column(ForeignKey("batches.id"))
    source: Mapped[str | None]  # where it lay in the batch's zip
    code_set: Mapped[str]
    kind: Mapped[str] = mapped_column(default=Kind.CHECK)
    options: Mapped[dict[str, Any] | None] = mapped_column(JSON)  # of a design
    status: Mapped[str] = mapped_column(default=Status.QUEUED)
    bulk: Mapped[bool] = mapped_column(default=False)
    turn: Mapped[int] = mapped_column(BigInteger, default=0)

    attempts: Mapped[int] = mapped_column(default=0)
    lease_id: Mapped[UUID | None]
    lease_expires_at: Mapped[datetime | None]
    started_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None]
    error: Mapped[str | None]

    report_digest: Mapped[str | None] = mapped_column(index=True)
    code_set_digest: Mapped[str | None]
    versions: Mapped[dict[str, str] | None] = mapped_column(JSON)
    verdict: Mapped[str | None]
    audit: Mapped[str | None]
    not_verified: Mapped[list[str] | None] = mapped_column(JSON)
    title: Mapped[str | None]  # the name that the report gives the building
    unanswered: Mapped[int | None]
    failures: Mapped[list[dict[str, Any]] | None] = mapped_column(JSON)  # `rule`, `count` and `ratio`, the worst first

    software: Mapped[str | None]  # a hash of `versions`; until it is done, of those that it was queued under
    holds_under: Mapped[str | None]  # a later code set, which cannot change its report
    search: Mapped[str | None]  # its title, folded
    province: Mapped[str | None]  # from its site
    failing: Mapped[str | None]  # the rules of `failures`, with spaces between
    ratio: Mapped[float | None] = mapped_column(Double)  # the largest of any code check
    retrofit: Mapped[dict[str, Any] | None] = mapped_column(JSON)

    # No foreign keys: SQLite could add them only by copying the table, which others refer to.
    recheck_id: Mapped[UUID | None]
    before_id: Mapped[UUID | None]  # the job that a re-check compares it with
    outcome: Mapped[str | None]
    summary: Mapped[dict[str, Any] | None] = mapped_column(JSON)  # of that difference, or of a design

    revision: Mapped[Revision] = relationship(lazy="joined", innerjoin=True)


class IdempotencyKey(Owned):
    __tablename__ = "idempotency_keys"
    __table_args__ = (UniqueConstraint("organisation_id", "key"), Index(None, "created_at"))

    key: Mapped[str]
    fingerprint: Mapped[str]
    made_id: Mapped[UUID]


class Link(Owned):
    """Lets whoever holds its token read one rendering of one report, for a while."""

    __tablename__ = "links"

    digest: Mapped[str] = mapped_column(unique=True)
    job_id: Mapped[UUID] = mapped_column(ForeignKey("jobs.id"))
    key_id: Mapped[UUID] = mapped_column(ForeignKey("api_keys.id"))  # it ends when this key is revoked
    format: Mapped[str]
    language: Mapped[str]
    units: Mapped[str] = mapped_column(server_default="kN-mm")
    expires_at: Mapped[datetime] = mapped_column(index=True)


class Webhook(Owned):
    __tablename__ = "webhooks"
    __table_args__ = (Index(None, "organisation_id", "created_at"),)

    url: Mapped[str]
    secret: Mapped[str]
    events: Mapped[list[str]] = mapped_column(JSON)


class Delivery(Owned):
    """One event for one webhook. It is written in the transaction that makes the event, so none is lost."""

    __tablename__ = "deliveries"
    __table_args__ = (
        Index(None, "status", "due_at"),
        Index(None, "webhook_id", "created_at"),
        Index(None, "webhook_id", "status", "created_at"),
    )

    webhook_id: Mapped[UUID] = mapped_column(ForeignKey("webhooks.id", ondelete="CASCADE"))
    event: Mapped[str]
    payload: Mapped[str]
    status: Mapped[str] = mapped_column(default=DeliveryStatus.PENDING)
    due_at: Mapped[datetime] = mapped_column(default=now)
    attempts: Mapped[list[dict[str, Any]]] = mapped_column(JSON, default=list)  # `at`, `status` and `error`

    webhook: Mapped[Webhook] = relationship(lazy="joined", innerjoin=True)


class AuditEntry(Owned):
    __tablename__ = "audit_entries"
    __table_args__ = (
        Index(None, "organisation_id", "created_at"),
        Index(None, "organisation_id", "actor", "created_at"),
        Index(None, "organisation_id", "action", "created_at"),
        Index(None, "subject", "created_at"),
    )

    actor: Mapped[str]
    action: Mapped[str]
    subject: Mapped[str | None]
    status: Mapped[int | None]
    address: Mapped[str | None]
