"""Puts the pages into the gateway."""

from collections.abc import Awaitable, Callable
from typing import Any, cast

from fastapi import FastAPI, Request, Response
from starlette.exceptions import HTTPException

from ostovar_gateway.web import (
    activity,
    assets,
    code_sets,
    designs,
    people,
    portals,
    projects,
    rechecks,
    refusals,
    rules,
    signing_in,
    stock,
    uploading,
)
from ostovar_gateway.web.visitors import recognise

ROUTERS = [
    routes.router
    for routes in (
        signing_in,
        stock,
        uploading,
        activity,
        projects,
        designs,
        code_sets,
        rechecks,
        rules,
        people,
        portals,
    )
]
"""Those for which one must be signed in."""


def install(app: FastAPI) -> None:
    """After the API's error handlers, which still answer all but a browser that has lost its way."""
    for router in (*ROUTERS, signing_in.open_router, assets.router):
        app.include_router(router)
    as_problem = cast(Callable[[Request, Any], Awaitable[Response]], app.exception_handlers[HTTPException])

    async def not_found(request: Request, error: Exception) -> Response:
        is_api = "route" in request.scope or request.url.path.startswith("/api/")
        if is_api or "text/html" not in request.headers.get("Accept", ""):
            return await as_problem(request, error)
        await recognise(request)
        return await refusals.shown(request, error)

    app.add_exception_handler(404, not_found)
