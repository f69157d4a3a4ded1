"""Turns the fields of a submission into the library's inputs, or refuses the field at fault."""

import hashlib
from typing import Any, TypeVar

import orjson
from fastapi import UploadFile
from pydantic import TypeAdapter, ValidationError

import ostovar
from ostovar_gateway.access import Access
from ostovar_gateway.fields import TAGS_EXAMPLE, TagValues
from ostovar_gateway.problems import invalid
from ostovar_store import code_sets
from ostovar_store.idempotency import Once
from ostovar_store.tables import Tags

_Value = TypeVar("_Value")
_FIELDS, _TAGS = TypeAdapter(dict[str, Any]), TypeAdapter[Tags](TagValues)
_SITE_EXAMPLE = '{"site": {"A": 0.3, "soil": "III"}}'


def code_set_name(caller: Access, codes: str | None) -> str:
    try:
        return code_sets.resolve(caller.database, caller.organisation_id, codes)
    except ostovar.InputError as error:
        raise invalid("codes", str(error)) from error


def bundle(uploads: list[UploadFile], site: str | None) -> "ostovar.Bundle":
    files: dict[str, bytes] = {}
    for upload in uploads:
        if not upload.filename:
            raise invalid("files", "Each file needs its name, as in `curl -F files=@school.e2k`.")
        if upload.filename in files:
            raise invalid("files", f"Two files are named {upload.filename!r}. Send each once.")
        files[upload.filename] = upload.file.read()
    try:
        return ostovar.bundle(files, json_field("site", site, _FIELDS, _SITE_EXAMPLE) if site else None)
    except ostovar.InputError as error:
        raise invalid("site" if error.file == "site" else "files", str(error)) from error


def site_fields(typed: str) -> dict[str, Any]:
    from ostovar.readers.sites import site_settings

    try:
        site_settings(fields := json_field("site", typed, _FIELDS, _SITE_EXAMPLE))
    except ostovar.InputError as error:
        raise invalid("site", str(error)) from error
    return fields


def json_field(name: str, typed: str, form: TypeAdapter[_Value], example: str, called: str = "") -> _Value:
    called = called or name
    try:
        return form.validate_python(orjson.loads(typed.removeprefix("\ufeff")))
    except orjson.JSONDecodeError as error:
        raise invalid(name, f"{called} is not JSON ({error}). Send an object such as {example}.") from error
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, (called, *fault["loc"][:3])))
        raise invalid(name, f"{where}: {fault['msg']}. It must be a JSON object such as {example}.") from error


def tags(typed: str | None) -> Tags:
    return json_field("tags", typed, _TAGS, TAGS_EXAMPLE) if typed else {}


def as_typed(codes: str | None) -> str:
    """For `once`: a repeated request is the same one, even if another set has come into force since."""
    return codes or ostovar.DEFAULT_CODE_SET


def once(key: str | None, *request: object) -> Once | None:
    """`request` is all that makes this submission what it is."""
    return Once(key, hashlib.sha256(orjson.dumps(request, option=orjson.OPT_SORT_KEYS)).hexdigest()) if key else None
