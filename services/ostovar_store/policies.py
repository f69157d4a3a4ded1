"""When an organisation's stale reports are looked for. Its row also holds the code set in force."""

from datetime import UTC, datetime, time, timedelta
from typing import Annotated, Literal, Self, get_args
from uuid import UUID
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator
from sqlalchemy import select
from sqlalchemy.orm import Session

from ostovar_store import projects
from ostovar_store.database import Database
from ostovar_store.tables import Organisation, Policy, now

Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
EVERY_SECONDS, TIME_ZONE = 300, "Asia/Tehran"


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError("it is no time zone. Give an IANA name, such as Asia/Tehran") from None
    return name


class ScheduleChange(BaseModel):
    """What is left out stays. `every_seconds` takes the place of `at` and `weekday`, and `at` of it."""

    model_config = ConfigDict(extra="forbid")

    every_seconds: int | None = Field(None, ge=1, le=366 * 86400)
    at: str | None = Field(None, pattern=r"^([01][0-9]|2[0-3]):[0-5][0-9]$", examples=["02:30"])
    weekday: Weekday | None = Field(None, description="With `at`. Null is every day.", examples=["friday"])
    time_zone: Annotated[str, Field(max_length=64), AfterValidator(_known_zone)] | None = Field(
        None, examples=[TIME_ZONE]
    )
    paused: bool | None = Field(None, examples=[False])

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.every_seconds and self.at:
            raise ValueError("give `every_seconds` or `at`, and not both")
        if self.weekday and not self.at:
            raise ValueError("`weekday` needs a time of day, as `at`")
        return self


def of(database: Database, organisation_id: UUID) -> Policy:
    """The default one, where none is stored yet."""
    with database.reading() as session:
        return session.scalar(select(Policy).filter_by(organisation_id=organisation_id)) or _default(organisation_id)


def locked(session: Session, organisation_id: UUID) -> Policy:
    """To be changed. The organisation is locked until the transaction ends."""
    projects.lock_organisation(session, organisation_id)
    policy = session.scalar(select(Policy).filter_by(organisation_id=organisation_id)) or _default(organisation_id)
    session.add(policy)
    return policy


def change_schedule(database: Database, organisation_id: UUID, change: ScheduleChange) -> Policy:
    """A time that passed during a pause is made up for when it ends."""
    with database.writing() as session:
        policy = locked(session, organisation_id)
        before = policy.every_seconds, policy.at, policy.weekday, policy.time_zone
        if change.every_seconds or change.at:
            policy.every_seconds, policy.at = change.every_seconds, change.at
        if change.every_seconds or "weekday" in change.model_fields_set:
            policy.weekday = change.weekday
        policy.time_zone = change.time_zone or policy.time_zone
        policy.paused = policy.paused if change.paused is None else change.paused
        if before != (policy.every_seconds, policy.at, policy.weekday, policy.time_zone):
            policy.due_at = next_time(policy, now())
    return policy


def due(database: Database) -> list[UUID]:
    """The organisations whose time has come, however long ago."""
    waiting = select(Policy.id).where(
        Policy.organisation_id == Organisation.id, Policy.paused | (Policy.due_at > now())
    )
    with database.reading() as session:
        return list(session.scalars(select(Organisation.id).where(~waiting.exists())))


def next_time(policy: Policy, after: datetime) -> datetime:
    if policy.at is None:
        return after + timedelta(seconds=policy.every_seconds or EVERY_SECONDS)
    zone, at = ZoneInfo(policy.time_zone), time.fromisoformat(policy.at)
    days = (after.astimezone(zone).date() + timedelta(days=ahead) for ahead in range(9))
    chosen = (day for day in days if policy.weekday in (None, get_args(Weekday)[day.weekday()]))
    return next(one for day in chosen if (one := datetime.combine(day, at, zone).astimezone(UTC)) > after)


def _default(organisation_id: UUID) -> Policy:
    own = {"every_seconds": EVERY_SECONDS, "time_zone": TIME_ZONE, "paused": False, "due_at": now()}
    return Policy(organisation_id=organisation_id, **own)
