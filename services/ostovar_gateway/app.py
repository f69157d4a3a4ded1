"""The application: `uvicorn --factory ostovar_gateway.app:create_app`."""

from importlib.metadata import version

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from ostovar_gateway import (
    audit,
    batches,
    code_sets,
    designs,
    differences,
    health,
    jobs,
    keys,
    metrics,
    problems,
    projects,
    rechecks,
    reports,
    schedule,
    stock,
    webhooks,
)
from ostovar_gateway.limits import RateLimit, UploadLimit
from ostovar_gateway.observing import Observed
from ostovar_gateway.web import site
from ostovar_store.logs import start_logging
from ostovar_store.settings import read_settings
from ostovar_store.stores import Stores


def create_app(stores: Stores | None = None) -> FastAPI:
    if stores is None:
        stores = Stores.open(read_settings())
        start_logging(stores.settings)
    app: FastAPI = FastAPIOffline(
        title="Ostovar",
        summary="Checks school buildings against Iran's national building codes.",
        description="Submit a job or a batch, wait for it or for a webhook, and fetch the report. Send a key as "
        "`Authorization: Bearer KEY`; each route names the scope that it needs as `x-scope`.",
        version=version("ostovar"),
        redoc_url=None,  # it loads a logo from the internet
        static_url="/docs/static",
        swagger_ui_parameters={"validatorUrl": None, "defaultModelsExpandDepth": 0},
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.stores, app.state.rate_limit = stores, RateLimit(stores.settings.requests_per_minute)
    app.state.metrics, durations = metrics.new_registry(stores)
    app.add_middleware(UploadLimit, megabytes=stores.settings.max_upload_mb)
    app.add_middleware(Observed, durations=durations)
    for routes in (
        jobs,
        reports,
        batches,
        projects,
        code_sets,
        rechecks,
        schedule,
        designs,
        stock,
        webhooks,
        keys,
        audit,
        health,
        metrics,
    ):
        app.include_router(routes.router)
    for router in (differences.of_jobs, differences.of_projects, reports.open_router):
        app.include_router(router)
    problems.install(app)
    site.install(app)
    return app
