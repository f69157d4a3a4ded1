"""The `stock` routes: all of an organisation's buildings, counted and ranked."""

from typing import Annotated, Literal

from fastapi import Depends, Query, Response

from ostovar_gateway import downloads
from ostovar_gateway.access import Caller, keyed_router, needs
from ostovar_gateway.fields import Language
from ostovar_gateway.paging import Page, Ranks
from ostovar_store import ranking, stock
from ostovar_store.ranking import Ranked
from ostovar_store.tables import Scope

router = keyed_router("stock")


def _filter(
    province: Annotated[str | None, Query(description="The project's tag of that name, or else its city's.")] = None,
    verdict: Literal["pass", "fail", "incomplete"] | None = None,
    rule: Annotated[str | None, Query(description="A code rule that fails.")] = None,
    search: Annotated[str | None, Query(max_length=200, description="Words of the name or reference.")] = None,
    stale: bool | None = None,
) -> stock.Filter:
    return stock.Filter(province, verdict, rule, search, stale)


_Filter = Annotated[stock.Filter, Depends(_filter)]


@router.get("", openapi_extra=needs(Scope.READ))
def count_stock(caller: Caller, where: _Filter) -> stock.Counts:
    """The projects' current results, by verdict, province and failing rule."""
    return stock.counts(caller.database, caller.organisation_id, where)


@router.get("/ranking", openapi_extra=needs(Scope.READ))
def list_ranking(caller: Caller, where: _Filter, ranks: Ranks) -> Page[Ranked]:
    """Which schools to assess for retrofit first. The score is not an assessment of an existing building."""
    return ranks.page(
        ranking.ranked(caller.database, caller.organisation_id, where, ranks.offset, ranks.limit + 1).items
    )


@router.get(
    "/ranking.xlsx",
    response_class=Response,
    responses={200: {"description": "The workbook.", "content": {downloads.WORKBOOK: {}}}},
    openapi_extra=needs(Scope.READ, audited=True),
)
def get_ranking(caller: Caller, where: _Filter, lang: Language = "en") -> Response:
    """The whole ranking, with a sheet on its method."""
    workbook = ranking.workbook(caller.database, caller.organisation_id, where, lang)
    headers = {"Content-Disposition": downloads.disposition("ranking", "xlsx")}
    return Response(workbook, headers=headers, media_type=downloads.WORKBOOK)
