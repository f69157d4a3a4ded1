"""A stored report as an HTTP response."""

import gzip
import re
from urllib.parse import quote

from fastapi import Response

WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MEDIA_TYPES = {
    "json": "application/json",
    "html": "text/html; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": WORKBOOK,
    "dxf": "image/vnd.dxf",
}

# A report holds users' text and needs nothing from outside, so it gets neither our origin nor the network.
_POLICY = (
    "sandbox allow-scripts allow-modals; default-src 'none'; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; font-src data:"
)


def download(gzipped: bytes, format: str, name: str, accept_encoding: str) -> Response:
    headers = {
        "Content-Disposition": disposition(name, format),
        "Content-Security-Policy": _POLICY,
        "X-Content-Type-Options": "nosniff",
        "Cache-Control": "private, no-store",
        "Referrer-Policy": "no-referrer",
        "Vary": "Accept-Encoding",
    }
    if format == "pdf":
        # Some browsers will not start their viewer under a policy, and a PDF gets no origin to misuse.
        del headers["Content-Security-Policy"]
    if accepts_gzip(accept_encoding):
        return Response(gzipped, headers=headers | {"Content-Encoding": "gzip"}, media_type=MEDIA_TYPES[format])
    return Response(gzip.decompress(gzipped), headers=headers, media_type=MEDIA_TYPES[format])


def disposition(name: str, format: str) -> str:
    """RFC 6266: a plain name for old clients, and the project's own, percent-encoded, for the rest."""
    stem = re.sub(r"[^\w\u200c .-]", "_", name)[:80].strip(" .") or "report"
    return f"inline; filename=\"report.{format}\"; filename*=UTF-8''{quote(stem, safe='')}.{format}"


def accepts_gzip(accept_encoding: str) -> bool:
    offers = accept_encoding.replace(" ", "").lower().split(",")
    return any(re.fullmatch(r"gzip(;q=(1[.0]*|0\.0*[1-9]\d*))?", offer) for offer in offers)
