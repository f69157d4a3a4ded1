"""An organisation's users, for its admins."""

from typing import Annotated

from fastapi import Form, Response

from ostovar_gateway.web.fields import Field
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.text import say
from ostovar_gateway.web.visitors import ADMIN, SignedIn, Visitor, page_router
from ostovar_store.accounts import passwords, users
from ostovar_store.accounts.tables import Role, User

router = page_router("/users")

_RoleField = Annotated[Role, Form()]


@router.get("", openapi_extra=ADMIN)
def show_users(visitor: SignedIn) -> Response:
    return _page(visitor)


@router.post("", openapi_extra=ADMIN)
def add_user(visitor: SignedIn, role: _RoleField, login: Field = "", name: Field = "") -> Response:
    password = passwords.invent()
    user = users.create(visitor.database, visitor.organisation_id, login, name, role, password)
    visitor.made(user.id)
    return _page(visitor, user.login, password)


@router.post("/{id}/role", openapi_extra=ADMIN)
def change_role(visitor: SignedIn, id: str, role: _RoleField) -> Response:
    user = visitor.find(User, id)
    users.set_role(visitor.database, user, role)
    return visitor.go("/" if user.id == visitor.user.id and role is not Role.ADMIN else "/users", "saved")


@router.post("/{id}/disable", openapi_extra=ADMIN)
def disable_user(visitor: SignedIn, id: str) -> Response:
    users.set_disabled(visitor.database, visitor.find(User, id), True)
    return visitor.go("/users", "disabled")


@router.post("/{id}/enable", openapi_extra=ADMIN)
def enable_user(visitor: SignedIn, id: str) -> Response:
    users.set_disabled(visitor.database, visitor.find(User, id), False)
    return visitor.go("/users", "saved")


@router.post("/{id}/password", openapi_extra=ADMIN)
def reset_password(visitor: SignedIn, id: str) -> Response:
    user, password = visitor.find(User, id), passwords.invent()
    if user.id == visitor.user.id:
        raise Refusal(say("Change your own password on your account's page."), 409)
    users.set_password(visitor.database, user, password)
    return _page(visitor, user.login, password)


def _page(visitor: Visitor, login: str = "", secret: str = "") -> Response:
    listed = users.listed(visitor.database, visitor.organisation_id)
    return visitor.page("users.html", users=listed, login=login, secret=secret)
