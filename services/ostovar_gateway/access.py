"""Who is calling, and what a route may reach on their behalf."""

import logging
from collections.abc import Callable, Coroutine
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar
from uuid import UUID

from fastapi import APIRouter, Depends, HTTPException, Request, Response, Security
from fastapi.concurrency import run_in_threadpool
from fastapi.routing import APIRoute
from fastapi.security import HTTPBearer
from sqlalchemy import Select, select
from sqlalchemy.exc import SQLAlchemyError

from ostovar_gateway.problems import documented
from ostovar_store import audit, keys
from ostovar_store.archive import Archive
from ostovar_store.database import Database
from ostovar_store.errors import first_line
from ostovar_store.narrowing import broad
from ostovar_store.stores import Stores
from ostovar_store.tables import ApiKey, OwnCodeSet, Owned, Recheck, Scope

_OwnedRow = TypeVar("_OwnedRow", bound=Owned)
_bearer = HTTPBearer(auto_error=False, description="A key from `ostovar keys create`.")
_NOUNS: dict[type[Owned], str] = {ApiKey: "key", OwnCodeSet: "code set", Recheck: "re-check"}
_REFUSALS: dict[int | str, str] = {
    401: "No key, or one that is unknown or revoked.",
    403: "The key lacks the route's scope, `x-scope`.",
    404: "Not found, or another organisation's.",
    422: "A field cannot be used.",
    429: "Too many requests. See `Retry-After`.",
    "default": "Any other error.",
}

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Access:
    stores: Stores
    key: ApiKey

    @property
    def organisation_id(self) -> UUID:
        return self.key.organisation_id

    @property
    def database(self) -> Database:
        return self.stores.database

    @property
    def archive(self) -> Archive:
        return self.stores.archive(self.organisation_id)

    def rows(self, table: type[_OwnedRow]) -> "Select[_OwnedRow]":
        """Every list starts from this."""
        return select(table).where(broad(self.database, table.organisation_id == self.organisation_id))

    def find(self, table: type[_OwnedRow], row_id: str) -> _OwnedRow:
        """The caller's row. Another organisation's gets the same 404 as one that never was."""
        try:
            wanted = UUID(row_id)
        except ValueError:
            wanted = None
        row = self.database.find(table, self.organisation_id, wanted) if wanted else None
        if row is None:
            raise HTTPException(404, f"There is no {_NOUNS.get(table, table.__name__.lower())} with this id.")
        return row


def needs(scope: Scope, *, audited: bool = False) -> dict[str, Any]:
    """A route's `openapi_extra`. What changes something is always audited."""
    return {"x-scope": scope.value, **({"x-audited": True} if audited else {})}


def keyed_router(name: str) -> APIRouter:
    return APIRouter(prefix=f"/api/v1/{name}", tags=[name], route_class=_KeyedRoute, responses=documented(_REFUSALS))


class _KeyedRoute(APIRoute):
    """Checks the key before the body is read. A dependency would run only after a stranger's whole upload."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle, extra = super().get_route_handler(), self.openapi_extra or {}
        scope = Scope(extra["x-scope"])

        async def handle_with_key(request: Request) -> Response:
            access = request.state.access = await _authenticate(request)
            if scope not in access.key.scopes:
                await run_in_threadpool(record, request, access, self.name, 403)
                raise HTTPException(403, f"This key lacks the scope `{scope}`. Use one that has it.")
            response = await handle(request)
            if request.method != "GET" or extra.get("x-audited"):
                made = getattr(request.state, "subject", "") or response.headers.get("Location", "").rpartition("/")[2]
                await run_in_threadpool(record, request, access, self.name, response.status_code, made)
            return response

        return handle_with_key


def record(request: Request, access: Access, action: str, status: int, subject: str = "") -> None:
    """The action is done by now, so its caller must not be told that it failed."""
    entry = access.key.prefix, action, subject or request.path_params.get("id", "")[:64] or None, status
    try:
        audit.record(access.database, access.organisation_id, *entry, request.client and request.client.host)
    except SQLAlchemyError as error:
        log.error("Not in the audit log: %s. %s", entry, first_line(error))


async def _authenticate(request: Request) -> Access:
    stores: Stores = request.app.state.stores
    given = await _bearer(request)
    key = await run_in_threadpool(keys.find, stores.database, given.credentials) if given else None
    if key and not key.revoked_at:
        request.app.state.rate_limit.admit(key.organisation_id)
        return Access(stores, key)
    known = "was revoked" if key else "is not known here"
    cause = f"This key {known}." if given else "Send a key, as `Authorization: Bearer KEY`."
    raise HTTPException(401, f"{cause} `ostovar keys create` makes one.", {"WWW-Authenticate": "Bearer"})


async def _access(request: Request, _shown_in_openapi: Annotated[object, Security(_bearer)]) -> Access:
    access: Access = request.state.access
    return access


Caller = Annotated[Access, Depends(_access)]
