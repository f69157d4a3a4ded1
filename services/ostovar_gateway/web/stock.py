"""The stock as it stands now, and its ranking for retrofit."""

from dataclasses import replace

from fastapi import Response

from ostovar_gateway import stock as api
from ostovar_gateway.web import labels
from ostovar_gateway.web.fields import PAGE_SIZE, Filter, PageNumber, province_choices
from ostovar_gateway.web.text import language_of
from ostovar_gateway.web.visitors import VIEWER, SignedIn, needs, page_router
from ostovar_store import code_sets, ranking, stock
from ostovar_store.accounts.tables import Role

router = page_router()

_EVERYTHING = stock.Filter("", "", "", "")


@router.get("/", openapi_extra=VIEWER)
def show_stock(
    visitor: SignedIn, q: Filter = "", province: Filter = "", verdict: Filter = "", rule: Filter = "",
    stale: bool | None = None, order: stock.Order = "standing", page: PageNumber = 1,
) -> Response:  # fmt: skip
    owner, where = (visitor.database, visitor.organisation_id), stock.Filter(province, verdict, rule, q, stale)
    # The tiles choose the verdict, so they are counted without it.
    unchosen = replace(where, standing="")
    counted = {one: stock.counts(*owner, one) for one in {_EVERYTHING, unchosen, where}}
    newest_first = order in ("ratio", "checked_at", "created_at")
    return visitor.page(
        "stock.html",
        whole=counted[_EVERYTHING],
        tiles=counted[unchosen],
        counts=counted[where],
        buildings=stock.page(
            *owner, where, order, descending=newest_first, offset=(page - 1) * PAGE_SIZE, limit=PAGE_SIZE
        ),
        where=where,
        filtered=where != _EVERYTHING,
        order=order,
        descending=newest_first,
        page=page,
        size=PAGE_SIZE,
        provinces=province_choices(visitor, list(counted[_EVERYTHING].provinces)),
        verdicts=[(one, labels.STATUS[one]) for one in stock.STANDINGS],
        rules=[(one, labels.rule(one)) for one in counted[_EVERYTHING].rules],
        in_force=code_sets.in_force(*owner),
    )


@router.get("/ranking", openapi_extra=VIEWER)
def show_ranking(visitor: SignedIn, province: Filter = "", page: PageNumber = 1) -> Response:
    from ostovar.changes import score

    owner = visitor.database, visitor.organisation_id
    ranked = ranking.ranked(*owner, stock.Filter(province), (page - 1) * PAGE_SIZE, PAGE_SIZE)
    return visitor.page(
        "ranking.html",
        ranking=ranked,
        score=score,
        province=province,
        provinces=province_choices(visitor, list(stock.counts(*owner).provinces)),
        page=page,
        size=PAGE_SIZE,
    )


@router.get("/ranking.xlsx", openapi_extra=needs(Role.VIEWER, audited=True))
def get_ranking(visitor: SignedIn, province: Filter = "") -> Response:
    return api.get_ranking(visitor, stock.Filter(province), language_of(visitor.request))
