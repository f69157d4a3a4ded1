"""Signing in and out, one's own password, and the choice of language."""

import math
import re
import secrets
from typing import Annotated

from fastapi import APIRouter, Depends, Form, Request, Response

from ostovar.text import Language, Text
from ostovar_gateway.access import record
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.rendering import redirect, render
from ostovar_gateway.web.text import LANGUAGE_COOKIE, language_of, number, say
from ostovar_gateway.web.visitors import (
    SESSION_COOKIE,
    VIEWER,
    OpenRoute,
    SignedIn,
    Visitor,
    csrf_token,
    page_router,
    recognise,
    require_own_form,
    set_cookie,
)
from ostovar_store.accounts import sessions, throttling, users
from ostovar_store.accounts.tables import User
from ostovar_store.database import Database

router, open_router = page_router(), APIRouter(route_class=OpenRoute, include_in_schema=False)

_FORM_COOKIE = "ostovar_form"
"""Before there is a session, this ties the sign-in form to the browser."""
_YEAR = 365 * 86400
Typed = Annotated[str, Form(max_length=2000)]


async def _own_form(request: Request) -> None:
    await require_own_form(request, request.cookies.get(_FORM_COOKIE, ""))


@open_router.get("/sign-in")
async def show_sign_in(request: Request, next: str = "/") -> Response:
    return redirect(request, _own_path(next)) if await recognise(request) else _form(request, next)


@open_router.post("/sign-in", dependencies=[Depends(_own_form)])
def sign_in(request: Request, login: Typed = "", password: Typed = "", next: Typed = "/") -> Response:
    try:
        user = _authenticate(request, login, password)
    except Refusal as refusal:
        return _form(request, next, login, refusal.message, refusal.status)
    if user and (response := _admit(request, user, next)):
        record(request, Visitor.of(request, user), "sign_in", 303)
        return response
    if known := users.find(_database(request), login):
        record(request, Visitor.of(request, known), "sign_in", 401)
    return _form(request, next, login, say("The username or the password is wrong."), 401)


@open_router.get("/sign-in/{ticket}")
def follow_sign_in_link(request: Request, ticket: str) -> Response:
    user = sessions.redeem(_database(request), ticket)
    if user and (response := _admit(request, user, "/")):
        record(request, Visitor.of(request, user), "follow_sign_in_link", 303)
        return response
    return _form(request, "/", "", say("This link was used already, or has expired. Sign in with a password."), 410)


@open_router.get("/language/{language}")
def choose_language(request: Request, language: Language, next: str = "/") -> Response:
    response = redirect(request, _own_path(next))
    set_cookie(request, response, LANGUAGE_COOKIE, language, _YEAR)
    return response


@router.post("/sign-out", openapi_extra=VIEWER)
def sign_out(visitor: SignedIn) -> Response:
    sessions.end(visitor.database, visitor.token)
    response = visitor.go("/sign-in")
    set_cookie(visitor.request, response, SESSION_COOKIE, "", 0)
    return response


@router.get("/account", openapi_extra=VIEWER)
def show_account(visitor: SignedIn) -> Response:
    return visitor.page("account.html")


@router.post("/account/password", openapi_extra=VIEWER)
def change_password(visitor: SignedIn, current: Typed = "", password: Typed = "", again: Typed = "") -> Response:
    if password != again:
        raise Refusal(say("The two new passwords differ. Type them again."), field="again")
    if not _authenticate(visitor.request, visitor.user.login, current):
        raise Refusal(say("That is not your present password."), field="current")
    changed = users.set_password(visitor.database, visitor.user, password)
    visitor.made(changed.id)
    return _admit(visitor.request, changed, "/account?done=password") or visitor.go("/sign-in")


def _database(request: Request) -> Database:
    database: Database = request.app.state.stores.database
    return database


def _authenticate(request: Request, login: str, password: str) -> User | None:
    try:
        return throttling.authenticate(
            _database(request), login, password, request.client.host if request.client else ""
        )
    except throttling.Throttled as throttled:
        minutes = number(math.ceil(throttled.seconds / 60), language_of(request))
        raise Refusal(say("Too many wrong passwords. Try again in {minutes} min.", minutes=minutes), 429) from None


def _admit(request: Request, user: User, next: str) -> Response | None:
    if earlier := request.cookies.get(SESSION_COOKIE):
        sessions.end(_database(request), earlier)
    if not (token := sessions.start(_database(request), user)):
        return None
    response = redirect(request, _own_path(next))
    set_cookie(request, response, SESSION_COOKIE, token)
    return response


def _form(request: Request, next: str, login: str = "", problem: Text | None = None, status: int = 200) -> Response:
    held = request.cookies.get(_FORM_COOKIE, "")
    secret = held if re.fullmatch(r"[0-9a-f]{64}", held) else secrets.token_hex(32)
    values = {"csrf": csrf_token(secret), "next": _own_path(next), "login": login, "problem": problem}
    response = render(request, "sign_in.html", status, **values)
    set_cookie(request, response, _FORM_COOKIE, secret)
    return response


def _own_path(asked: str) -> str:
    """Browsers read `//host` and `/\\host` as another site."""
    return asked if re.fullmatch(r"/(?!/)[!-\[\]-~]*", asked) else "/"
