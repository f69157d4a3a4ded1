"""What runs in the sandbox. It sees neither the database nor object storage, and returns only plain data."""

import gc
import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import orjson

import ostovar
from ostovar_store.packed import Packed

_MOST_CAUSES = 3


def identity(codes: Packed) -> tuple[str, dict[str, str]]:
    """The code set's digest, and the versions of the core and the plugins."""
    return _opened(codes).digest, _versions()


@cache
def _versions() -> dict[str, str]:
    from ostovar.rules.registry import installed

    # A report made while a plugin could not be loaded must not be served again once that is mended.
    versions = ostovar.versions() | dict.fromkeys(installed().broken, "broken")
    # What the plugins define lives for good, so the collector need never look at it.
    gc.freeze()
    return versions


def check(
    upload: dict[str, Any], codes: Packed, origins: Mapping[str, Packed], max_members: int
) -> tuple[bytes, dict[str, Any]]:
    """report.json, and its headline. A school keeps the bars of the set that it was designed to."""
    project, code_set, designed_to = load(upload, max_members), _opened(codes), None
    origin = origin_of(project, origins)
    if origin and (origin != codes or project.settings.designed_to not in (None, code_set.name)):
        if origin.content:
            designed_to = replace(_opened(origin), name=origin.codes)
        else:
            project = replace(project, settings=project.settings.model_copy(update={"designed_to": origin.codes}))
    report = ostovar.check(project, code_set, designed_to=designed_to)
    return report.render("json", "en"), headline(report, project)


def origin_of(project: "ostovar.Project", origins: Mapping[str, Packed]) -> Packed | None:
    """`origins` is from `code_sets.origins`. None when the files name a set that is not the organisation's own."""
    from ostovar.text import fold

    stated = fold(project.settings.designed_to or "").casefold()
    return next((one for name, one in origins.items() if fold(name).casefold() == stated), None)


def could_affect(report: bytes, old: Packed, new: Packed) -> bool:
    try:
        consulted, old_set = orjson.loads(report).get("consulted"), _opened(old)
    except (orjson.JSONDecodeError, ostovar.InputError):  # its set may have gone with a plugin
        return True
    return ostovar.could_affect(consulted, old_set, _opened(new))


def compare(old: bytes, new: bytes) -> dict[str, Any]:
    """The difference's summary, with its first few causes as `why`."""
    difference = ostovar.diff(ostovar.Report.from_json(old), ostovar.Report.from_json(new))
    causes = [difference.headline, *(cause.text for cause in difference.why)]
    why = {
        one: list(dict.fromkeys(text.say(one) for text in causes if text))[:_MOST_CAUSES] for one in ostovar.LANGUAGES
    }
    return difference.summary() | {"why": why}


@lru_cache(maxsize=32)
def _opened(codes: Packed) -> "ostovar.CodeSet":
    return codes.open()


def load(upload: dict[str, Any], max_members: int) -> "ostovar.Project":
    bundle = ostovar.Bundle(**upload)
    project = ostovar.load(bundle)
    if project.building and (size := len(project.building.members) + len(project.building.areas)) > max_members:
        message = f"it has {size} members and areas, over the {max_members} allowed. See OSTOVAR_MAX_MEMBERS."
        raise ostovar.InputError(message, bundle.entry)
    return project


def _province(site: Any) -> str | None:
    """The one that it gives, or else its city's, from a plugin that has a list of cities."""
    from ostovar.rules.registry import installed

    asked = (
        one.lookups["province"](one.tables, site.city, site.province)
        for one in installed().editions
        if "province" in one.lookups
    )
    province: str | None = next(asked, site.province)
    return province


def headline(report: "ostovar.Report", project: "ostovar.Project") -> dict[str, Any]:
    from ostovar.report.batch import failures_of

    answered = (
        ratio
        for block in report.findings
        if block.rule.kind == "code"
        for ratio, status in zip(block.ratio.tolist(), block.status, strict=True)
        if status in ("pass", "fail")
    )
    site = project.settings.site
    return {
        "verdict": report.verdict,
        "audit": report.audit,
        "not_verified": list(report.not_verified),
        "title": report.name,
        "province": site and _province(site),
        "ratio": max(filter(math.isfinite, answered), default=None),
        "retrofit": ostovar.retrofit_need(report) | {"city": site and site.city},
        "unanswered": sum(map(report.count, ("missing_data", "unsupported", "error"))),
        "failures": [{"rule": rule, "count": count, "ratio": ratio} for rule, count, ratio in failures_of(report)],
    }
