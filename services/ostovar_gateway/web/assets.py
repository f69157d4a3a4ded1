"""The style sheet, scripts and fonts. All come from the package, for networks with no way out."""

import gzip
import hashlib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from fastapi import APIRouter, HTTPException, Request, Response

from ostovar_gateway.downloads import accepts_gzip

router = APIRouter(include_in_schema=False)

_FOLDERS = (("ostovar_gateway.web", "static"), ("ostovar", "report/fonts"))
_TYPES = {
    "css": "text/css",
    "js": "text/javascript",
    "svg": "image/svg+xml",
    "woff2": "font/woff2",
    "txt": "text/plain",
}


class _Asset(NamedTuple):
    data: bytes
    gzipped: bytes
    media_type: str
    version: str


@cache
def _assets() -> dict[str, _Asset]:
    found = {}
    for file in (file for package, folder in _FOLDERS for file in files(package).joinpath(folder).iterdir()):
        if media_type := _TYPES.get(file.name.rpartition(".")[2]):
            data = file.read_bytes()
            found[file.name] = _Asset(data, gzip.compress(data), media_type, hashlib.sha256(data).hexdigest()[:12])
    return found


def url(name: str) -> str:
    return f"/static/{name}?v={_assets()[name].version}"


@router.get("/static/{name}")
def get_asset(request: Request, name: str, v: str = "") -> Response:
    if not (asset := _assets().get(name)):
        raise HTTPException(404, "There is no such file.")
    life = "31536000, immutable" if v == asset.version else "86400"
    headers = {"Cache-Control": f"max-age={life}", "X-Content-Type-Options": "nosniff", "Vary": "Accept-Encoding"}
    if accepts_gzip(request.headers.get("Accept-Encoding", "")):
        return Response(asset.gzipped, headers=headers | {"Content-Encoding": "gzip"}, media_type=asset.media_type)
    return Response(asset.data, headers=headers, media_type=asset.media_type)
