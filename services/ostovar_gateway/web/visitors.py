"""Who is signed in, and what stands between a request and a page's route."""

import hashlib
import hmac
from collections.abc import Callable, Coroutine, Iterable
from dataclasses import dataclass
from typing import Annotated, Any
from urllib.parse import urlencode, urlsplit
from uuid import UUID

from fastapi import APIRouter, Depends, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.routing import APIRoute

from ostovar_gateway.access import Access, record
from ostovar_gateway.web import refusals
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.rendering import is_htmx, redirect, render
from ostovar_gateway.web.text import say
from ostovar_store import stock
from ostovar_store.accounts import sessions
from ostovar_store.accounts.tables import Role, User
from ostovar_store.stores import Stores
from ostovar_store.tables import ApiKey, Job, Project, Scope

SESSION_COOKIE = "ostovar_session"
_SCOPES: dict[str, list[Scope]] = {
    Role.VIEWER: [Scope.READ],
    Role.ENGINEER: [Scope.READ, Scope.SUBMIT],
    Role.ADMIN: list(Scope),
}
_FOREIGN_FORM = say("This form is out of date, or came from another site. Load the page again.")
_Handler = Callable[[Request], Coroutine[Any, Any, Response]]


@dataclass(frozen=True)
class Visitor(Access):
    """To the API's functions and the audit log, a user is a key that is never stored."""

    user: User
    request: Request
    token: str

    @classmethod
    def of(cls, request: Request, user: User, token: str = "") -> "Visitor":
        key = ApiKey(organisation_id=user.organisation_id, prefix=f"user:{user.login}", scopes=_SCOPES[user.role])
        return cls(request.app.state.stores, key, user, request, token)

    @property
    def csrf(self) -> str:
        return csrf_token(self.token)

    def may(self, role: str) -> bool:
        return Role(self.user.role).includes(Role(role))

    def jobs(self, ids: Iterable[UUID | None]) -> dict[UUID, Job]:
        with self.database.reading() as session:
            return {job.id: job for job in session.scalars(self.rows(Job).where(Job.id.in_(set(ids) - {None})))}

    def name_of(self, project: Project) -> str:
        """As its present report has it."""
        building = stock.building(self.database, self.organisation_id, project.id)
        return building.name if building else project.name

    def page(self, template: str, /, **values: Any) -> Response:
        return render(self.request, template, **values)

    def go(self, path: str, done: str = "") -> Response:
        """`done` names one of `labels.DONE`, for the next page to show."""
        return redirect(self.request, f"{path}?done={done}" if done else path)

    def made(self, subject: object) -> None:
        """For the audit log."""
        self.request.state.subject = str(subject)

    def live(self, template: str, finished: bool, /, **values: Any) -> Response:
        """What a page asks for every few seconds, until it is told to load itself again."""
        return Response(headers={"HX-Refresh": "true"}) if finished else self.page(template, **values)


def needs(role: Role, *, audited: bool = False) -> dict[str, Any]:
    """A route's `openapi_extra`. What changes something is always audited."""
    return {"x-role": role, "x-audited": audited}


VIEWER, ENGINEER, ADMIN = map(needs, Role)


def csrf_token(secret: str) -> str:
    return hmac.new(secret.encode(errors="replace"), b"csrf", hashlib.sha256).hexdigest()


async def require_own_form(request: Request, secret: str) -> None:
    """The form came from a page that was served to the holder of `secret`."""
    if secret and request.headers.get("Sec-Fetch-Site", "same-origin") in ("same-origin", "none"):
        sent = (await request.form()).get("csrf")
        if isinstance(sent, str) and hmac.compare_digest(sent.encode(errors="replace"), csrf_token(secret).encode()):
            return
    raise Refusal(_FOREIGN_FORM, 403)


def set_cookie(request: Request, response: Response, name: str, value: str, max_age: int | None = None) -> None:
    public_url = request.app.state.stores.settings.public_url or ""
    secure = request.url.scheme == "https" or public_url.startswith("https:")
    response.set_cookie(name, value, max_age, httponly=True, samesite="lax", secure=secure)


class OpenRoute(APIRoute):
    """Its errors are pages."""

    def get_route_handler(self) -> _Handler:
        handle = super().get_route_handler()

        async def handle_as_page(request: Request) -> Response:
            try:
                return await self.guarded(request, handle)
            except Exception as error:
                return await refusals.shown(request, error)

        return handle_as_page

    async def guarded(self, request: Request, handle: _Handler) -> Response:
        if request.headers.get("Content-Type", "").lower().startswith("multipart/"):
            raise Refusal(_FOREIGN_FORM, 403)  # or a stranger's whole upload would be read
        return await handle(request)


class _SignedInRoute(OpenRoute):
    """Checks the session and the role before the body is read."""

    async def guarded(self, request: Request, handle: _Handler) -> Response:
        extra, changes = self.openapi_extra or {}, request.method != "GET"
        if not (visitor := await recognise(request)):
            return redirect(request, _sign_in_url(request))
        request.app.state.rate_limit.admit(visitor.user.id, "You made")
        if not visitor.may(extra["x-role"]):
            await run_in_threadpool(record, request, visitor, self.name, 403)
            raise Refusal(say("Your role does not allow this. An admin of your organisation can change it."), 403)
        try:
            if changes:
                await require_own_form(request, visitor.token)
            response = await handle(request)
        finally:
            await request.close()
        if changes or extra["x-audited"]:
            subject = getattr(request.state, "subject", "")
            await run_in_threadpool(record, request, visitor, self.name, response.status_code, subject)
        if changes and is_htmx(request) and response.media_type == "text/html":
            response.headers.update({"HX-Retarget": "main", "HX-Reselect": "main", "HX-Reswap": "outerHTML show:top"})
        return response


async def recognise(request: Request) -> Visitor | None:
    stores: Stores = request.app.state.stores
    token = request.cookies.get(SESSION_COOKIE)
    if not token or not (user := await run_in_threadpool(sessions.resume, stores.database, token)):
        return None
    visitor = request.state.visitor = request.state.access = Visitor.of(request, user, token)
    return visitor


def _sign_in_url(request: Request) -> str:
    """It leads back to the page that was open."""
    asked = str(request.url) if request.method == "GET" else ""
    was = urlsplit(request.headers.get("HX-Current-URL", asked))
    back = f"{was.path}?{was.query}".rstrip("?")
    return "/sign-in" if back in ("", "/") else f"/sign-in?{urlencode({'next': back})}"


def page_router(prefix: str = "") -> APIRouter:
    return APIRouter(prefix=prefix, route_class=_SignedInRoute, include_in_schema=False)


async def _visitor(request: Request) -> Visitor:
    visitor: Visitor = request.state.visitor
    return visitor


SignedIn = Annotated[Visitor, Depends(_visitor)]
