"""`ostovar users`."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from ostovar_cli.console import plain_console, plain_table
from ostovar_cli.keys import opened_database
from ostovar_cli.refusals import one_line
from ostovar_cli.serve import DataOption
from ostovar_store.errors import SetupError

app = typer.Typer(help="Manage who signs in to the web pages.", no_args_is_help=True)

_Login = Annotated[str, typer.Argument(metavar="USERNAME")]
_FromInput = Annotated[
    bool, typer.Option("--password-stdin", help="Read the password from standard input, in place of a random one.")
]


class RoleName(StrEnum):
    """The store's own would bring SQLAlchemy into `--help`."""

    VIEWER = "viewer"
    ENGINEER = "engineer"
    ADMIN = "admin"


@app.command()
def create(
    login: _Login,
    org: Annotated[str, typer.Option(metavar="NAME", help="The organisation. A new name makes a new one.")],
    role: RoleName = RoleName.ADMIN,
    name: Annotated[str, typer.Option(metavar="TEXT", help="The person's name.", show_default=False)] = "",
    from_input: _FromInput = False,
    data: DataOption = None,
) -> None:
    """Make a user and print a random password. Only its hash is kept, so it cannot be shown again."""
    from ostovar_store import audit, keys
    from ostovar_store.accounts import passwords, users
    from ostovar_store.accounts.tables import Role

    password = _typed() if from_input else passwords.invent()
    with opened_database(data) as database, one_line(users.Refused):
        users.require_usable(database, login, password)
        user = users.create(database, keys.organisation_named(database, org), login, name, Role(role), password)
        audit.record(database, user.organisation_id, audit.OPERATOR, "add_user", str(user.id))
    if not from_input:
        typer.echo(password)


@app.command()
def reset_password(login: _Login, from_input: _FromInput = False, data: DataOption = None) -> None:
    """Give a user a new random password and print it. The user's sessions end."""
    from ostovar_store import audit
    from ostovar_store.accounts import passwords, users

    password = _typed() if from_input else passwords.invent()
    with opened_database(data) as database, one_line(users.Refused):
        if not (user := users.find(database, login)):
            raise SetupError("There is no such user. See `ostovar users list`, and --data.")
        users.set_password(database, user, password)
        audit.record(database, user.organisation_id, audit.OPERATOR, "reset_password", str(user.id))
    if user.disabled_at:
        typer.echo(f"warning: {user.login} is disabled. An admin can enable the user on the Users page.", err=True)
    if not from_input:
        typer.echo(password)


@app.command("list")
def list_users(data: DataOption = None) -> None:
    """List every organisation's users."""
    from rich.text import Text

    from ostovar_store.accounts import users

    table = plain_table("Organisation", "Username", "Name", "Role", "Signed in", "Disabled")
    with opened_database(data) as database:
        for user in sorted(users.listed(database), key=lambda user: user.organisation.name):
            dates = (f"{at:%Y-%m-%d}" if at else "" for at in (user.signed_in_at, user.disabled_at))
            table.add_row(*map(Text, (user.organisation.name, user.login, user.name, user.role)), *dates)
    plain_console().print(table)


def _typed() -> str:
    if sys.stdin.isatty():
        return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.buffer.readline().decode("utf-8-sig", errors="replace").rstrip("\r\n")
