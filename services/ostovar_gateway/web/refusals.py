"""Errors as pages. A form that htmx sent gets the message alone, and so keeps its files and what was typed."""

import logging

import orjson
from fastapi import Request, Response
from starlette.exceptions import HTTPException

from ostovar.text import Text
from ostovar_gateway.web import labels
from ostovar_gateway.web.rendering import is_htmx, render
from ostovar_gateway.web.text import say
from ostovar_store.accounts import users

log = logging.getLogger(__name__)

_HEADINGS = {
    403: say("This is not allowed"),
    404: say("There is no such page"),
    409: say("This cannot be done now"),
    410: say("This is no longer kept"),
    413: say("The upload is too large"),
    429: say("Too many requests"),
    500: say("The service failed to answer"),
    503: say("The service is not ready"),
}


class Refusal(Exception):
    """One of the pages' own, which they can say in both languages."""

    def __init__(self, message: Text, status: int = 422, field: str = "") -> None:
        super().__init__(message.en)
        self.message, self.status, self.field = message, status, field


async def shown(request: Request, error: Exception) -> Response:
    """Other errors say what the API would say of them, in English."""
    if isinstance(error, users.Refused):
        error = Refusal(labels.ACCOUNT_REFUSAL[error.cause])
    if isinstance(error, Refusal):
        return _page(request, error.status, error.message, "", error.field)
    if isinstance(error, HTTPException) and error.status_code == 404:
        return _page(request, 404, say("The address may be mistyped, or belong to another organisation."))
    handlers = request.app.exception_handlers
    kind = next(kind for kind in type(error).__mro__ if kind in handlers)
    if kind is Exception:
        log.error("A page failed", exc_info=error)
    problem = await handlers[kind](request, error)
    response = _page(request, problem.status_code, None, orjson.loads(problem.body)["detail"])
    if wait := problem.headers.get("Retry-After"):
        response.headers["Retry-After"] = wait
    return response


def _page(request: Request, status: int, message: Text | None, detail: str = "", field: str = "") -> Response:
    heading = _HEADINGS.get(status, say("This could not be used"))
    template = "problem.html" if is_htmx(request) else "error.html"
    return render(request, template, status, heading=heading, message=message, detail=detail, field=field, code=status)
