"""Templates into responses, each with the headers that confine it."""

import re
from collections.abc import Mapping
from datetime import datetime
from functools import cache, partial
from typing import Any
from urllib.parse import urlencode

from fastapi import Request, Response
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from ostovar.text import Language, Text
from ostovar_gateway.web import assets, labels, places, text

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "private, no-store",
}


def render(request: Request, template: str, status: int = 200, /, **values: Any) -> Response:
    page = environment(text.language_of(request)).get_template(template)
    visitor = getattr(request.state, "visitor", None)
    html = page.render(request=request, visitor=visitor, link=partial(_link, request), **values)
    return HTMLResponse(html.encode(errors="replace"), status, HEADERS)


def is_htmx(request: Request) -> bool:
    return "HX-Request" in request.headers


def redirect(request: Request, path: str) -> Response:
    if is_htmx(request):
        return Response(headers={**HEADERS, "HX-Redirect": path})
    return Response(status_code=303, headers={**HEADERS, "Location": path})


def _link(request: Request, **changes: object) -> str:
    """This page, with other filters. It starts from the first page of rows unless told."""
    query: Mapping[str, object] = {**request.query_params, "page": None, "cursor": None, "done": None, **changes}
    return f"{request.url.path}?{urlencode({name: value for name, value in query.items() if value})}".rstrip("?")


def _left_to_right(code: str) -> Markup:
    """A Persian word would draw the colon and the number after it to its other side."""
    return Markup(re.sub(r"[؀-ۿ][؀-ۿ\u200c ]*(?<! )", r"<bdi>\g<0></bdi>", str(escape(code))))


@cache
def environment(language: Language) -> Environment:
    def told(value: object) -> object:
        return value.say(language) if isinstance(value, Text) else "" if value is None else value

    def with_code(value: object) -> Markup:
        return Markup(re.sub(r"`([^`]+)`", r'<code dir="ltr">\1</code>', str(escape(told(value)))))

    def stamp(at: datetime | str | None, with_time: bool = True) -> Markup:
        if at is None:
            return Markup("–")
        at = datetime.fromisoformat(at) if isinstance(at, str) else at
        said = (text.moment if with_time else text.date)(at, language)
        return Markup('<time datetime="{}">{}</time>').format(at.isoformat(timespec="seconds"), said)

    made = Environment(
        loader=PackageLoader("ostovar_gateway.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=told,
        auto_reload=False,
    )
    made.globals |= {"language": language, "say": text.say, "labels": labels, "asset": assets.url}
    made.filters |= {
        "told": told,
        "with_code": with_code,
        "number": lambda value, places=0: text.number(value, language, places),
        "digits": lambda value: text.digits(str(value), language),
        "ratio": partial(text.ratio, language=language),
        "left_to_right": _left_to_right,
        "moment": stamp,
        "date": partial(stamp, with_time=False),
        "place": partial(places.spelled, language=language),
    }
    return made
