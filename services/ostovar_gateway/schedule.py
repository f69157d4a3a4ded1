"""The `schedule` routes: when stale results are looked for."""

from datetime import datetime
from typing import Self

from pydantic import BaseModel, Field

from ostovar_gateway.access import Caller, keyed_router, needs
from ostovar_store import policies
from ostovar_store.policies import ScheduleChange, Weekday
from ostovar_store.tables import Policy, Scope

router = keyed_router("schedule")


class ScheduleState(BaseModel):
    every_seconds: int | None = Field(examples=[None])
    at: str | None = Field(examples=["02:30"])
    weekday: Weekday | None = Field(examples=["friday"])
    time_zone: str = Field(examples=["Asia/Tehran"])
    paused: bool
    looked_at: datetime | None = Field(description="When stale results were last looked for.")
    next_at: datetime | None = Field(description="Null while it is paused.")

    @classmethod
    def of(cls, policy: Policy) -> Self:
        own = {name: getattr(policy, name) for name in cls.model_fields if name != "next_at"}
        return cls(**own, next_at=None if policy.paused else policy.due_at)


@router.get("", openapi_extra=needs(Scope.READ))
def get_schedule(caller: Caller) -> ScheduleState:
    """Every five minutes, until it is changed."""
    return ScheduleState.of(policies.of(caller.database, caller.organisation_id))


@router.patch("", openapi_extra=needs(Scope.ADMIN))
def change_schedule(caller: Caller, change: ScheduleChange) -> ScheduleState:
    """Set an interval, or a time of each day or week; pause it, or let it go on."""
    return ScheduleState.of(policies.change_schedule(caller.database, caller.organisation_id, change))
