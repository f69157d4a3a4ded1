"""The `rechecks` routes: check every project again, and see what changed."""

from typing import Annotated, Any

from fastapi import BackgroundTasks, HTTPException, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from ostovar_gateway import uploads
from ostovar_gateway.access import Caller, keyed_router, needs, record
from ostovar_gateway.differences import REFUSALS, JobDifference, Most, difference_of
from ostovar_gateway.fields import CODES, IdempotencyKey, Language
from ostovar_gateway.paging import Page, Paging, Ranks
from ostovar_store import changes, code_sets, rechecks
from ostovar_store.changes import Change, RecheckState
from ostovar_store.tables import Job, Outcome, Project, Recheck, Scope

router = keyed_router("rechecks")

_Outcomes = Annotated[list[Outcome], Query(default_factory=list, max_length=20, description="Only changes with one.")]


class RecheckRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    codes: str | None = Field(
        None, max_length=200, description=f"{CODES} Default: the set in force.", examples=["ir-1401"]
    )
    trial: bool = Field(False, description="Only show what would change.", examples=[False])


class WholeRecheck(RecheckState):
    changes: list[Change] = Field(description="One for each project, the gravest first.")


@router.post("", status_code=202, openapi_extra=needs(Scope.SUBMIT))
def start_recheck(
    caller: Caller,
    request: Request,
    response: Response,
    afterwards: BackgroundTasks,
    wanted: RecheckRequest | None = None,
    idempotency_key: IdempotencyKey = None,
) -> RecheckState:
    """Check every project's latest revision under a code set.

    Unless it is a trial, the set is in force from now, and each result becomes its project's current one. To change
    the set in force, the key needs the scope `admin` too.
    """
    wanted = wanted or RecheckRequest.model_validate({})
    codes = uploads.code_set_name(caller, wanted.codes)
    switches = not wanted.trial and codes != code_sets.in_force(caller.database, caller.organisation_id)
    if switches and Scope.ADMIN not in caller.key.scopes:
        record(request, caller, "put_set_in_force", 403, codes)
        cause = f"This would put {codes} in force, and the key lacks the scope `admin`."
        raise HTTPException(403, f'{cause} Use one that has it, or send "trial": true.')
    once = uploads.once(idempotency_key, "recheck", wanted.model_dump())
    recheck = rechecks.start(
        caller.database, caller.organisation_id, codes, trial=wanted.trial, switches=switches, once=once
    )
    if switches and recheck.code_set == codes:
        record(request, caller, "put_set_in_force", 202, codes)
    state = changes.state(caller.database, recheck.id)
    afterwards.add_task(caller.stores.broker.wake_workers, state.queued)
    response.headers["Location"] = f"{router.prefix}/{recheck.id}"
    return state


@router.get("", openapi_extra=needs(Scope.READ))
def list_rechecks(
    caller: Caller, paging: Paging, trial: bool | None = None, finished: bool | None = None
) -> Page[RecheckState]:
    """The organisation's re-checks, the schedule's among them, newest first."""
    rows = caller.rows(Recheck).filter_by(**({} if trial is None else {"trial": trial}))
    if finished is not None:
        rows = rows.where(Recheck.finished_at.is_not(None) if finished else Recheck.finished_at.is_(None))
    return paging.page(caller.database, Recheck, rows, changes.states)


@router.get("/{id}", openapi_extra=needs(Scope.READ))
def get_recheck(
    caller: Caller,
    id: str,
    outcome: _Outcomes,
    limit: Annotated[int | None, Query(ge=0, le=10**9, description="Of `changes`. Poll a large one with 0.")] = None,
    lang: Language = "en",
) -> WholeRecheck:
    """Its progress, the stock's difference, and each project's verdict before and after."""
    # In this order, one that is done has no change that is pending.
    state = changes.state(caller.database, caller.find(Recheck, id).id)
    found = (
        changes.listed(caller.database, state.id, outcomes=outcome, language=lang, limit=limit) if limit != 0 else []
    )
    return WholeRecheck(**dict(state), changes=found)


@router.get("/{id}/changes", openapi_extra=needs(Scope.READ))
def list_changes(caller: Caller, id: str, ranks: Ranks, outcome: _Outcomes, lang: Language = "en") -> Page[Change]:
    """Its `changes`, a page at a time. Their order is settled once it has ended."""
    wanted: dict[str, Any] = {"outcomes": outcome, "language": lang, "offset": ranks.offset, "limit": ranks.limit + 1}
    return ranks.page(changes.listed(caller.database, caller.find(Recheck, id).id, **wanted))


@router.get(
    "/{id}/changes/{project_id}",
    openapi_extra=needs(Scope.READ, audited=True),
    responses=REFUSALS,
)
def get_change(caller: Caller, id: str, project_id: str, most: Most = None) -> JobDifference:
    """One building's whole difference, and why."""
    recheck, project = caller.find(Recheck, id), caller.find(Project, project_id)
    if not (found := changes.listed(caller.database, recheck.id, project_id=project.id)):
        raise HTTPException(404, "This project is not part of the re-check.")
    before = caller.find(Job, str(found[0].before_job_id)) if found[0].before_job_id else None
    return difference_of(caller, before, caller.find(Job, str(found[0].job_id)), most)


@router.post("/{id}/cancel", openapi_extra=needs(Scope.SUBMIT))
def cancel_recheck(caller: Caller, id: str) -> RecheckState:
    """End those of its jobs that are queued or running. Finished results stay, and so does the set in force."""
    recheck = caller.find(Recheck, id)
    rechecks.cancel(caller.database, recheck.id)
    return changes.state(caller.database, recheck.id)
