"""A design's table of changes as one HTML page."""

from collections.abc import Mapping
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from ostovar.report import labels
from ostovar.report.topics import topic_title
from ostovar.report.working import short_ratio
from ostovar.text import Language
from ostovar.text import say as _say

_UNITS = {"m3": "m³", "m2": "m²"}


def write_page(summary: Mapping[str, Any], language: Language) -> bytes:
    environment = Environment(
        loader=PackageLoader("ostovar.designing"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    page = environment.get_template("changes.html").render(
        design=summary,
        language=language,
        status=lambda status: labels.STATUS[status].say(language),
        verdict=labels.VERDICT[summary["after"]["verdict"]].say(language),
        topic=lambda topic: topic_title(topic).say(language),
        ratio=short_ratio,
        unit=lambda unit: _UNITS.get(unit, unit),
        figure=lambda number: f"{number:,.0f}" if number >= 1000 else f"{number:.4g}",
        growth=lambda before, after: f"{after / before - 1:+.1%}" if before else "",
        say=lambda template, **values: _say(template, **values).say(language),
    )
    return page.encode(errors="replace")
