"""The `code-sets` routes: an organisation's own sets, and the one in force."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from fastapi import File, Form, Request, Response, UploadFile
from pydantic import BaseModel, ConfigDict, Field

import ostovar
from ostovar_gateway import uploads
from ostovar_gateway.access import Caller, keyed_router, needs
from ostovar_gateway.fields import CODES
from ostovar_gateway.paging import Page, Paging, each
from ostovar_gateway.problems import documented, invalid
from ostovar_store import code_sets, policies
from ostovar_store.tables import OwnCodeSet, Scope

router = keyed_router("code-sets")


class CodeSetState(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: UUID
    codes: str = Field(description="Names this version, wherever a code set is asked for.", examples=["khorasan@2"])
    name: str = Field(examples=["khorasan"])
    version: int = Field(examples=[2])
    digest: str = Field(description="Of its content. Reports under it carry the same.")
    note: str | None = Field(examples=["Circular 1405/17"])
    created_at: datetime


class WholeCodeSet(CodeSetState):
    text: str = Field(examples=["name: khorasan\nextends: ir-1401\ntables: {seismic: {cities: {مشهد: 0.35}}}\n"])


class InForce(BaseModel):
    codes: str = Field(description="What a job, batch or re-check gets when it names no set.", examples=["khorasan@2"])
    since: datetime | None = Field(description="Null until a set is chosen. Till then each project keeps its own.")
    installed: list[str] = Field(examples=[["ir-1388", "ir-1401"]])


class Choice(BaseModel):
    model_config = ConfigDict(extra="forbid")

    codes: str = Field(min_length=1, max_length=200, description=CODES, examples=["ir-1401"])


@router.post("", status_code=201, openapi_extra=needs(Scope.ADMIN), responses=documented({413: "Too large."}))
def add_code_set(
    caller: Caller,
    response: Response,
    files: Annotated[list[UploadFile], File(description="One YAML file.")],
    note: Annotated[str | None, Form(max_length=500, examples=["Circular 1405/17"])] = None,
) -> WholeCodeSet:
    """Store an amendment as a draft: the next version of its name, unless the newest says the same."""
    if len(files) > 1:
        raise invalid("files", "Send one code set at a time.")
    name, data = (files[0].filename or "code set")[:200], files[0].file.read(code_sets.LARGEST + 1)
    try:
        own = code_sets.add(caller.database, caller.organisation_id, name, data, note or None)
    except ostovar.InputError as error:
        raise invalid("files", str(error)) from error
    response.headers["Location"] = f"{router.prefix}/{own.id}"
    return WholeCodeSet.model_validate(own)


@router.get("", openapi_extra=needs(Scope.READ))
def list_code_sets(caller: Caller, paging: Paging, name: str | None = None) -> Page[CodeSetState]:
    """Every version of the organisation's own sets, newest first."""
    rows = caller.rows(OwnCodeSet).filter_by(**({"name": name} if name else {}))
    return paging.page(caller.database, OwnCodeSet, rows, each(CodeSetState.model_validate))


@router.get("/in-force", openapi_extra=needs(Scope.READ))
def get_set_in_force(caller: Caller) -> InForce:
    """The set in force, and the installed ones."""
    policy = policies.of(caller.database, caller.organisation_id)
    codes = policy.code_set or ostovar.DEFAULT_CODE_SET
    return InForce(codes=codes, since=policy.since, installed=code_sets.installed())


@router.put("/in-force", openapi_extra=needs(Scope.ADMIN))
def put_set_in_force(caller: Caller, request: Request, choice: Choice) -> InForce:
    """Results under any other set are stale from now, and are checked again at the schedule's next time."""
    codes = request.state.subject = uploads.code_set_name(caller, choice.codes)
    code_sets.put_in_force(caller.database, caller.organisation_id, codes)
    return get_set_in_force(caller)


@router.get("/{id}", openapi_extra=needs(Scope.READ))
def get_code_set(caller: Caller, id: str) -> WholeCodeSet:
    """One version, with its text."""
    return WholeCodeSet.model_validate(caller.find(OwnCodeSet, id))
