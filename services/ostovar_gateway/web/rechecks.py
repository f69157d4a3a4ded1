"""Re-checks and trials, their schedule, and the difference of two results."""

from typing import Annotated, Literal, get_args

from fastapi import BackgroundTasks, Form, HTTPException, Response

from ostovar.text import fold
from ostovar_gateway import rechecks, schedule
from ostovar_gateway.paging import Paging
from ostovar_gateway.web.fields import PAGE_SIZE, Field, PageNumber, set_choices, whole_number
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.rendering import is_htmx
from ostovar_gateway.web.text import language_of, say
from ostovar_gateway.web.visitors import ADMIN, ENGINEER, VIEWER, SignedIn, needs, page_router
from ostovar_store import changes, code_sets, differences
from ostovar_store.accounts.tables import Role
from ostovar_store.policies import ScheduleChange, Weekday
from ostovar_store.tables import ACTIVE, Job, Outcome, Recheck

router = page_router()

_YEAR_IN_MINUTES = 366 * 1440


@router.get("/rechecks", openapi_extra=VIEWER)
def show_rechecks(visitor: SignedIn, paging: Paging) -> Response:
    listed, timing = rechecks.list_rechecks(visitor, paging), schedule.get_schedule(visitor)
    return visitor.page("rechecks.html", rechecks=listed, schedule=timing, sets=set_choices(visitor))


@router.post("/rechecks", openapi_extra=ENGINEER)
def start_recheck(
    visitor: SignedIn, afterwards: BackgroundTasks, trial: Annotated[bool, Form()] = False, codes: Field = ""
) -> Response:
    """Without `trial`, another set than the one in force takes its place. Only an admin has the scope for that."""
    wanted = rechecks.RecheckRequest(codes=codes or None, trial=trial)
    recheck = rechecks.start_recheck(visitor, visitor.request, Response(), afterwards, wanted)
    visitor.made(recheck.id)
    return visitor.go(f"/rechecks/{recheck.id}")


@router.get("/rechecks/{id}", openapi_extra=VIEWER)
def show_recheck(visitor: SignedIn, id: str, outcome: Outcome | None = None, page: PageNumber = 1) -> Response:
    recheck = changes.state(visitor.database, visitor.find(Recheck, id).id)
    if is_htmx(visitor.request):
        return visitor.live("batch_progress.html", recheck.status not in ACTIVE, batch=recheck)
    listed = changes.listed(
        visitor.database, recheck.id, outcomes=[outcome] if outcome else [], language=language_of(visitor.request),
        offset=(page - 1) * PAGE_SIZE, limit=PAGE_SIZE,
    )  # fmt: skip
    return visitor.page(
        "recheck.html",
        recheck=recheck,
        changes=listed,
        earlier=visitor.jobs(change.before_job_id for change in listed),
        outcome=outcome,
        page=page,
        size=PAGE_SIZE,
        in_force=code_sets.in_force(visitor.database, visitor.organisation_id),
    )


@router.post("/rechecks/{id}/cancel", openapi_extra=ENGINEER)
def cancel_recheck(visitor: SignedIn, id: str) -> Response:
    return visitor.go(f"/rechecks/{rechecks.cancel_recheck(visitor, id).id}")


@router.get("/jobs/{id}/difference", openapi_extra=needs(Role.VIEWER, audited=True))
def get_difference(visitor: SignedIn, id: str, before: str) -> Response:
    old, new = visitor.find(Job, before), visitor.find(Job, id)
    if old.revision.project_id != new.revision.project_id:
        raise HTTPException(404)
    if not (old.report_digest and new.report_digest):
        raise Refusal(say("Only two finished checks can be compared."), 409)
    from ostovar.changes.difference import LABELS

    difference = differences.between(visitor.archive, old, new)
    return visitor.page("difference.html", old=old, new=new, difference=difference, turns=LABELS)


@router.get("/schedule", openapi_extra=ADMIN)
def show_schedule(visitor: SignedIn) -> Response:
    return visitor.page("schedule.html", schedule=schedule.get_schedule(visitor))


@router.post("/schedule", openapi_extra=ADMIN)
def change_schedule(
    visitor: SignedIn, kind: Annotated[Literal["interval", "time", "paused"], Form()],
    minutes: Field = "", at: Field = "", weekday: Field = "",
) -> Response:  # fmt: skip
    change: dict[str, object] = {"paused": kind == "paused"}
    if kind == "interval":
        if not (every := whole_number(minutes, _YEAR_IN_MINUTES)):
            raise Refusal(say("Give the minutes as a whole number, 1 or more."), field="minutes")
        change["every_seconds"] = 60 * every
    if kind == "time":
        hour, _, minute = fold(at).partition(":")
        clock = whole_number(hour, 23), whole_number(minute, 59)
        if None in clock:
            raise Refusal(say("Give the time as hours and minutes, such as 02:30."), field="at")
        change |= {"at": "{:02}:{:02}".format(*clock), "weekday": weekday if weekday in get_args(Weekday) else None}
    schedule.change_schedule(visitor, ScheduleChange.model_validate(change))
    return visitor.go("/schedule", "saved")
