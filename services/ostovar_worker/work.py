"""What runs in the sandbox. It sees neither the database nor object storage, and returns only plain data."""

import gc
import math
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


def check(upload: dict[str, Any], codes: Packed, first: Packed, max_members: int) -> tuple[bytes, dict[str, Any]]:
    """report.json, and its headline."""
    from ostovar.text import fold

    project, code_set, designed_to = _load(upload, max_members), _opened(codes), None
    if first != codes:
        # Unless it says otherwise, a school was built to the set it was first checked under, and keeps those bars.
        stated, own = project.settings.designed_to, _opened(first)
        if first.content and (not stated or fold(stated).casefold() == fold(own.name).casefold()):
            designed_to = replace(own, name=first.codes)
        elif not stated:
            project = replace(project, settings=project.settings.model_copy(update={"designed_to": first.codes}))
    report = ostovar.check(project, code_set, designed_to=designed_to)
    return report.render("json", "en"), _headline(report, project)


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


def _load(upload: dict[str, Any], max_members: int) -> "ostovar.Project":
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


def _headline(report: "ostovar.Report", project: "ostovar.Project") -> dict[str, Any]:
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
