"""Own code sets, the set in force and its schedule, re-checks, design jobs, and what the stock is searched by."""

import unicodedata
from collections.abc import Callable
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

_INSTANT = sa.DateTime(timezone=True)
_LETTERS = str.maketrans("يك۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩\u200c", "یک01234567890123456789 ")
_AT_ONCE = 2000


def _needed(name: str, kind: Any = sa.Text) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False)


def _owned(name: str, *items: Any) -> None:
    owner = sa.Column("organisation_id", sa.Uuid, sa.ForeignKey("organisations.id"), nullable=False)
    op.create_table(name, sa.Column("id", sa.Uuid, primary_key=True), _needed("created_at", _INSTANT), owner, *items)


def _index(table: str, *indexes: str) -> None:
    for columns in map(str.split, indexes):
        op.create_index(f"ix_{table}_{'_'.join(columns)}", table, columns)


def upgrade() -> None:
    _owned(
        "code_sets",
        *map(_needed, ("name", "digest", "text", "content")),
        _needed("version", sa.Integer),
        sa.Column("note", sa.Text),
        sa.UniqueConstraint("organisation_id", "name", "version"),
    )
    _owned(
        "policies",
        *(sa.Column(name, sa.Text) for name in ("code_set", "at")),
        *(sa.Column(name, _INSTANT) for name in ("since", "looked_at")),
        sa.Column("every_seconds", sa.Integer),
        sa.Column("weekday", sa.Text),
        _needed("time_zone"),
        _needed("paused", sa.Boolean),
        _needed("due_at", _INSTANT),
        sa.UniqueConstraint("organisation_id"),
    )
    _owned(
        "rechecks",
        sa.Column("code_set", sa.Text),
        *(_needed(name, sa.Boolean) for name in ("trial", "scheduled")),
        _needed("software"),
        sa.Column("difference", sa.JSON),
        sa.Column("finished_at", _INSTANT),
    )
    _index("rechecks", "organisation_id created_at", "finished_at")
    for column in (
        sa.Column("search", sa.Text, nullable=False, server_default=""),
        sa.Column("province", sa.Text),
        sa.Column("recheck_job_id", sa.Uuid),
    ):
        op.add_column("projects", column)
    for column in (
        sa.Column("kind", sa.Text, nullable=False, server_default="check"),
        *(sa.Column(name, sa.Text) for name in ("software", "holds_under", "search", "province", "failing", "outcome")),
        sa.Column("ratio", sa.Double),
        *(sa.Column(name, sa.Uuid) for name in ("recheck_id", "before_id")),
        *(sa.Column(name, sa.JSON) for name in ("retrofit", "options", "summary")),
    ):
        op.add_column("jobs", column)
    _index("jobs", "recheck_id status outcome", "organisation_id kind created_at")
    _fill("projects", {"name": sa.Text, "reference": sa.Text, "tags": sa.JSON}, _of_project)
    _fill("jobs", {"title": sa.Text, "failures": sa.JSON}, _of_job)


def _fill(name: str, given: dict[str, Any], derive: Callable[..., dict[str, Any]]) -> None:
    connection, id = op.get_bind(), sa.column("id", sa.Uuid)
    page = sa.select(sa.table(name, id, *(sa.column(*one) for one in given.items()))).order_by(id).limit(_AT_ONCE)
    rows = connection.execute(page).all()
    while rows:
        values = [{"row": row[0], **derive(*row[1:])} for row in rows]
        table = sa.table(name, sa.column("id", sa.Uuid), *(sa.column(one) for one in values[0] if one != "row"))
        connection.execute(table.update().where(table.c.id == sa.bindparam("row")), values)
        rows = connection.execute(page.where(id > rows[-1][0])).all()


def _folded(text: object) -> str:
    return " ".join(unicodedata.normalize("NFC", str(text)).translate(_LETTERS).casefold().split())


def _of_project(name: str, reference: str | None, tags: dict[str, Any]) -> dict[str, Any]:
    province = next((one for tag, one in tags.items() if _folded(tag) in ("province", "استان")), "")
    return {
        "search": _folded(f"{name} {reference or ''}"),
        "province": _folded(province).removeprefix("استان ").title() or None,
    }


def _of_job(title: str | None, failures: list[dict[str, Any]] | None) -> dict[str, Any]:
    return {
        "search": title and _folded(title),
        "failing": " ".join(one["rule"] for one in failures or ()) or None,
        "ratio": max((one["ratio"] for one in failures or () if one["ratio"] is not None), default=None),
    }
