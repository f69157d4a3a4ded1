"""Lists, newest first. A cursor names the last row seen, so pages neither skip nor repeat while rows are added."""

from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Annotated, Any, Generic, TypeVar
from uuid import UUID

from fastapi import Depends, Query
from pydantic import AfterValidator, AwareDatetime, BaseModel, Field
from sqlalchemy import Select, or_
from sqlalchemy.orm import Session

from ostovar_gateway.problems import invalid
from ostovar_store.database import Database
from ostovar_store.tables import Row

_Item = TypeVar("_Item", bound=BaseModel)
_Row = TypeVar("_Row", bound=Row)


def _in_utc(time: datetime) -> datetime:
    try:
        return time.astimezone(UTC)
    except OverflowError:
        raise ValueError("it is out of range") from None


_Time = Annotated[AwareDatetime, AfterValidator(_in_utc)]


class Page(BaseModel, Generic[_Item]):
    items: list[_Item]
    next: str | None = Field(description="The `cursor` of the next page, or null on the last.", examples=[None])


@dataclass
class _Paging:
    limit: Annotated[int, Query(ge=1, le=500)] = 50
    cursor: Annotated[str | None, Query(description="`next` of the page before.")] = None
    since: Annotated[_Time | None, Query(description="Only what was made at or after this time.")] = None

    def page(
        self, database: Database, table: type[_Row], rows: Select[Any],
        shown: Callable[[Session, Sequence[_Row]], list[_Item]],
    ) -> Page[_Item]:  # fmt: skip
        if self.since:
            rows = rows.where(table.created_at >= self.since)
        if self.cursor:
            at, id = _read(self.cursor)
            rows = rows.where(table.created_at <= at, or_(table.created_at < at, table.id < id))
        with database.reading() as session:
            found = session.scalars(rows.order_by(table.created_at.desc(), table.id.desc()).limit(self.limit + 1)).all()
            more = len(found) > self.limit
            return Page(items=shown(session, found[: self.limit]), next=_written(found[-2]) if more else None)


@dataclass
class _Ranks:
    """For a list in an order of its own, whose cursor is a place in it."""

    limit: Annotated[int, Query(ge=1, le=500)] = 50
    cursor: Annotated[str, Query(pattern="^[0-9]{1,9}$", description="`next` of the page before.")] = "0"

    @property
    def offset(self) -> int:
        return int(self.cursor)

    def page(self, rest: Sequence[_Item]) -> Page[_Item]:
        """`rest` starts at `offset`, and has more than `limit` items if there is another page."""
        following = str(self.offset + self.limit) if len(rest) > self.limit else None
        return Page(items=list(rest[: self.limit]), next=following)


Paging = Annotated[_Paging, Depends()]
Ranks = Annotated[_Ranks, Depends()]


def each(show: Callable[[_Row], _Item]) -> Callable[[Session, Sequence[_Row]], list[_Item]]:
    return lambda _, rows: list(map(show, rows))


def _written(row: Row) -> str:
    return urlsafe_b64encode(f"{row.created_at.isoformat()} {row.id.hex}".encode()).decode().rstrip("=")


def _read(cursor: str) -> tuple[datetime, UUID]:
    try:
        at, id = urlsafe_b64decode(cursor + "==").decode().split()
        return _in_utc(datetime.fromisoformat(at)), UUID(id)
    except ValueError:
        raise invalid("cursor", "This is no cursor. Send `next` of the page before, as it came.") from None
