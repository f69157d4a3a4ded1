"""What joins an organisation's portals to the service: keys and webhooks. And the audit log."""

from typing import Annotated

from fastapi import Form, Response

from ostovar_gateway import audit, keys, webhooks
from ostovar_gateway.paging import Paging
from ostovar_gateway.web.fields import Field
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.text import say
from ostovar_gateway.web.visitors import ADMIN, SignedIn, page_router
from ostovar_store.tables import Event, Scope

router = page_router()


@router.get("/keys", openapi_extra=ADMIN)
def show_keys(visitor: SignedIn, paging: Paging) -> Response:
    return visitor.page("keys.html", keys=keys.list_keys(visitor, paging), secret="")


@router.post("/keys", openapi_extra=ADMIN)
def add_key(
    visitor: SignedIn, paging: Paging, name: Field = "", scopes: Annotated[list[Scope] | None, Form()] = None
) -> Response:
    if not scopes:
        raise Refusal(say("Choose at least one scope."), field="scopes")
    made = keys.add_key(visitor, Response(), keys.KeyRequest(name=name.strip() or None, scopes=list(set(scopes))))
    visitor.made(made.id)
    return visitor.page("keys.html", keys=keys.list_keys(visitor, paging), secret=made.key)


@router.post("/keys/{id}/revoke", openapi_extra=ADMIN)
def revoke_key(visitor: SignedIn, id: str) -> Response:
    keys.revoke_key(visitor, id)
    return visitor.go("/keys", "revoked")


@router.get("/webhooks", openapi_extra=ADMIN)
def show_webhooks(visitor: SignedIn, paging: Paging) -> Response:
    return visitor.page("webhooks.html", webhooks=webhooks.list_webhooks(visitor, paging), events=Event, secret="")


@router.post("/webhooks", openapi_extra=ADMIN)
def add_webhook(
    visitor: SignedIn,
    paging: Paging,
    url: Annotated[str, Form(max_length=2000)] = "",
    events: Annotated[list[Event] | None, Form()] = None,
) -> Response:
    if not events:
        raise Refusal(say("Choose at least one event."), field="events")
    made = webhooks.add_webhook(visitor, Response(), webhooks.WebhookRequest(url=url.strip(), events=list(set(events))))
    visitor.made(made.id)
    listed = webhooks.list_webhooks(visitor, paging)
    return visitor.page("webhooks.html", webhooks=listed, events=Event, secret=made.secret)


@router.get("/webhooks/{id}", openapi_extra=ADMIN)
def show_deliveries(visitor: SignedIn, paging: Paging, id: str) -> Response:
    deliveries = webhooks.list_deliveries(visitor, paging, id)
    return visitor.page("deliveries.html", webhook=webhooks.get_webhook(visitor, id), deliveries=deliveries)


@router.post("/webhooks/{id}/remove", openapi_extra=ADMIN)
def remove_webhook(visitor: SignedIn, id: str) -> Response:
    webhooks.remove_webhook(visitor, id)
    return visitor.go("/webhooks", "removed")


@router.post("/webhooks/{id}/deliveries/{delivery_id}/retry", openapi_extra=ADMIN)
def retry_delivery(visitor: SignedIn, id: str, delivery_id: str) -> Response:
    webhooks.retry_delivery(visitor, id, delivery_id)
    return visitor.go(f"/webhooks/{webhooks.get_webhook(visitor, id).id}", "queued")


@router.get("/audit", openapi_extra=ADMIN)
def show_audit(visitor: SignedIn, paging: Paging, actor: str = "", action: str = "") -> Response:
    return visitor.page("audit.html", entries=audit.list_audit(visitor, paging, actor.strip(), action.strip()))
