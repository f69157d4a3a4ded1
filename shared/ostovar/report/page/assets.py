"""The styles, scripts and fonts that every page carries."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import NamedTuple

from markupsafe import Markup

_STYLES = ("book", "worked", "scripted", "print")
_SCRIPTS = (
    "data", "numbers", "arithmetic", "outline", "mathml", "working",
    "elements", "inspector", "finder", "tables", "picking", "plans", "solid", "turning", "start",
)  # fmt: skip
_FONTS = (("Ostovar Math", 400, "math"), ("Vazirmatn", 400, "Vazirmatn-Regular"), ("Vazirmatn", 700, "Vazirmatn-Bold"))
_CREDIT = (
    "/* STIX Two Math, © 2001-2021 The STIX Fonts Project Authors, and Vazirmatn, © 2015 The Vazirmatn Project "
    "Authors, are under the SIL Open Font License 1.1 */"
)


class Assets(NamedTuple):
    style: Markup
    script: Markup
    script_digest: Markup
    """By which the page's policy lets this script run, and no other."""


@cache
def assets() -> Assets:
    page = files("ostovar.report.page")
    styles = [(page / "styles" / f"{name}.css").read_text("utf-8") for name in _STYLES]
    script = "\n".join(['"use strict";', *((page / "scripts" / f"{name}.js").read_text("utf-8") for name in _SCRIPTS)])
    digest = b64encode(sha256(script.encode()).digest()).decode()
    style = "\n".join([_CREDIT, *(_font_face(*font) for font in _FONTS), *styles])
    return Assets(Markup(style), Markup(script), Markup(f"sha256-{digest}"))


def _font_face(family: str, weight: int, file: str) -> str:
    font = b64encode((files("ostovar.report") / "fonts" / f"{file}.woff2").read_bytes()).decode()
    return (
        f'@font-face {{ font-family: "{family}"; font-weight: {weight}; src: url("data:font/woff2;base64,{font}"); }}'
    )
