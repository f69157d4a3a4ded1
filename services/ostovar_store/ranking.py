"""The stock in the order of its need for retrofit. docs/changes.md has the score, and what it is not."""

import math
from dataclasses import dataclass
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, Field
from sqlalchemy import func

import ostovar
from ostovar_store import policies, projects, stock
from ostovar_store.database import Database
from ostovar_store.staleness import is_stale
from ostovar_store.tables import Job, Project, Tags


class Ranked(BaseModel):
    rank: int | None = Field(description="From 1. Null, like `score`, for a building with no result.", examples=[1])
    score: float | None = Field(description="Not an assessment of an existing building.", examples=[71.4])
    project_id: UUID
    job_id: UUID
    name: str = Field(examples=["دبستان امید"])
    reference: str | None = Field(examples=["KHR-1405-0172"])
    province: str | None = Field(examples=["خراسان رضوی"])
    pupils: float | None = Field(description="The project's tag of that name.", examples=[420])
    standing: str = Field(description="The verdict, or else `failed`, `pending` or `cancelled`.", examples=["fail"])
    not_verified: list[str] | None = Field(description="What the verdict does not cover.", examples=[["foundations"]])
    codes: str = Field(examples=["ir-1401"])
    stale: bool = Field(description="Its result waits to be checked again.")
    need: dict[str, Any] | None = Field(
        description="What the score is made of.", examples=[{"severity": 0.7, "extent": 0.4, "hazard": 0.35}]
    )


@dataclass(frozen=True)
class Ranking:
    items: list[Ranked]
    total: int
    unranked: int
    """Buildings with no score. They come last, which does not say that they are safe."""


def ranked(
    database: Database,
    organisation_id: UUID,
    where: stock.Filter = stock.ALL,
    offset: int = 0,
    limit: int | None = None,
) -> Ranking:
    """The highest score first. Ranks count within the filter."""
    policy = policies.of(database, organisation_id)
    columns: dict[str, Any] = {
        "project_id": Project.id, "job_id": Job.id, "name": func.coalesce(Job.title, Project.name),
        "reference": Project.reference, "province": stock.PROVINCE, "standing": stock.STANDING, "codes": stock.CODES,
        "not_verified": Job.not_verified, "stale": is_stale(policy), "need": Job.retrofit,
    }  # fmt: skip
    query = stock.matching(policy, where, Project.tags, *columns.values()).order_by(Project.created_at)
    with database.reading() as session:
        rows = [(_pupils(row[0]), list[Any](row)[1:]) for row in session.connection().execute(query)]
    scored = [(ostovar.retrofit_score(own[-1], pupils) if own[-1] else None, pupils, own) for pupils, own in rows]
    scored.sort(key=lambda one: math.inf if one[0] is None else -one[0])
    items = [
        Ranked(rank=None if score is None else rank, score=score, pupils=pupils, **dict(zip(columns, own, strict=True)))
        for rank, (score, pupils, own) in enumerate(scored[offset:][:limit], offset + 1)
    ]
    return Ranking(items, len(scored), sum(score is None for score, _, _ in scored))


def workbook(
    database: Database, organisation_id: UUID, where: stock.Filter = stock.ALL, language: Literal["en", "fa"] = "en"
) -> bytes:
    schools = [
        ostovar.RankedSchool(
            one.name, one.need, one.pupils, one.reference or str(one.project_id), one.province or "",
            (one.need or {}).get("city") or "", one.codes, one.stale,
        )
        for one in ranked(database, organisation_id, where).items
    ]  # fmt: skip
    return ostovar.ranking_xlsx(schools, language)


def _pupils(tags: Tags) -> float | None:
    """Also where it was typed as text, in Persian digits or with separators."""
    typed = projects.tagged(tags, "pupils")
    try:
        pupils = float(projects.folded(typed).replace(",", "").replace("\N{ARABIC THOUSANDS SEPARATOR}", ""))
    except ValueError:
        return None
    return pupils if 0 < pupils < math.inf else None
