"""`ostovar keys`."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ostovar_cli.console import plain_console, plain_table
from ostovar_cli.refusals import one_line
from ostovar_cli.serve import DataOption
from ostovar_store.errors import SetupError

if TYPE_CHECKING:
    from ostovar_store.database import Database

app = typer.Typer(help="Manage the service's API keys.", no_args_is_help=True)


class ScopeName(StrEnum):
    """The store's own would bring SQLAlchemy into `--help`."""

    READ = "read"
    SUBMIT = "submit"
    ADMIN = "admin"


@contextmanager
def opened_database(data: Path | None) -> Iterator["Database"]:
    from ostovar_store.database import Database
    from ostovar_store.migrate import migrate
    from ostovar_store.settings import read_settings

    with one_line(SetupError), closing(Database(read_settings(data=data))) as database:
        migrate(database)
        yield database


@app.command()
def create(
    org: Annotated[str, typer.Option(metavar="NAME", help="The organisation. A new name makes a new one.")],
    data: DataOption = None,
    scope: Annotated[list[ScopeName] | None, typer.Option(help="Repeat it for several.", show_default="all")] = None,
    name: Annotated[str | None, typer.Option(metavar="TEXT", help="What the key is for.")] = None,
) -> None:
    """Make an API key and print it. Only its hash is kept, so it cannot be shown again."""
    from ostovar_store import audit, keys
    from ostovar_store.tables import Scope

    with opened_database(data) as database:
        owner = keys.organisation_named(database, org)
        key, row = keys.issue(database, owner, [Scope(one) for one in scope or ScopeName], name)
        audit.record(database, owner, audit.OPERATOR, "add_key", str(row.id))
        typer.echo(key)


@app.command("list")
def list_keys(data: DataOption = None) -> None:
    """List every organisation's keys."""
    from rich.text import Text

    from ostovar_store import keys

    table = plain_table("Organisation", "Prefix", "Name", "Scopes", "Made", "Revoked")
    with opened_database(data) as database:
        for organisation, key in keys.listed(database):
            dates = (f"{at:%Y-%m-%d}" if at else "" for at in (key.created_at, key.revoked_at))
            table.add_row(Text(organisation), key.prefix, Text(key.name or ""), " ".join(key.scopes), *dates)
    plain_console().print(table)


@app.command()
def revoke(
    prefix: Annotated[str, typer.Argument(help="As `ostovar keys list` shows it, or the whole key.")],
    data: DataOption = None,
) -> None:
    """Stop a key from working, with the report links that it made."""
    from ostovar_store import audit, keys

    with opened_database(data) as database:
        found = [key for _, key in keys.listed(database) if prefix == key.prefix or keys.digest(prefix) == key.digest]
        if len(found) != 1:
            cause = "Several keys start so. Give the whole key." if found else "There is no such key."
            raise SetupError(f"{cause} See `ostovar keys list`, and --data.")
        keys.revoke(database, found[0].id)
        audit.record(database, found[0].organisation_id, audit.OPERATOR, "revoke_key", str(found[0].id))
        typer.echo(f"{found[0].prefix} is revoked.")
