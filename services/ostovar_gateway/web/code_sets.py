"""Code sets: upload an amendment, try it, put it in force."""

from io import BytesIO
from typing import Annotated

from fastapi import Form, Response, UploadFile

import ostovar
from ostovar_gateway import code_sets as api
from ostovar_gateway.web.fields import Files, chosen
from ostovar_gateway.web.refusals import Refusal
from ostovar_gateway.web.text import say
from ostovar_gateway.web.visitors import ADMIN, VIEWER, SignedIn, page_router
from ostovar_store import changes, code_sets
from ostovar_store.tables import OwnCodeSet

router = page_router("/code-sets")

_TRIALS_SEARCHED = 100


@router.get("", openapi_extra=VIEWER)
def show_code_sets(visitor: SignedIn) -> Response:
    from ostovar.rules.registry import installed

    own = code_sets.listed(visitor.database, visitor.organisation_id)
    editions = {name: ostovar.code_set(name).in_force(installed()) for name in code_sets.installed()}
    return visitor.page("code_sets.html", in_force=api.get_set_in_force(visitor), own=own, installed=editions)


@router.post("", openapi_extra=ADMIN)
def add_code_set(
    visitor: SignedIn,
    files: Files = None,
    text: Annotated[str, Form()] = "",
    note: Annotated[str, Form(max_length=500)] = "",
) -> Response:
    typed = [UploadFile(BytesIO(text.encode(errors="replace")), filename="amendment.yaml")] if text.strip() else []
    if len(given := chosen(files) + typed) != 1:
        raise Refusal(say("Choose a file or type the amendment, one of the two."), field="text")
    made = api.add_code_set(visitor, Response(), given, note.strip())
    visitor.made(made.id)
    return visitor.go(f"/code-sets/{made.id}")


@router.get("/{id}", openapi_extra=VIEWER)
def show_code_set(visitor: SignedIn, id: str) -> Response:
    own = visitor.find(OwnCodeSet, id)
    recent = changes.recent(visitor.database, visitor.organisation_id, limit=_TRIALS_SEARCHED)
    rechecks = [one for one in recent if one.codes == own.codes]
    return visitor.page("code_set.html", own=own, in_force=api.get_set_in_force(visitor), rechecks=rechecks)
