"""What runs in the sandbox. It sees neither the database nor object storage, and returns only plain data."""

import gc
from dataclasses import replace
from functools import cache
from typing import Any

import ostovar


@cache
def identity(code_set: str) -> tuple[str, dict[str, str]]:
    """The code set's digest, and the versions of the core and the plugins."""
    from ostovar.rules.registry import installed

    # A report made while a plugin could not be loaded must not be served again once that is mended.
    versions = ostovar.versions() | dict.fromkeys(installed().broken, "broken")
    # What the plugins define lives for good, so the collector need never look at it.
    gc.freeze()
    return ostovar.code_set(code_set).digest, versions


def check(upload: dict[str, Any], code_set: str, first_code_set: str, max_members: int) -> tuple[bytes, dict[str, Any]]:
    """report.json, and its headline."""
    bundle = ostovar.Bundle(**upload)
    project = ostovar.load(bundle)
    if project.building and (size := len(project.building.members) + len(project.building.areas)) > max_members:
        message = f"it has {size} members and areas, over the {max_members} allowed. See OSTOVAR_MAX_MEMBERS."
        raise ostovar.InputError(message, bundle.entry)
    if first_code_set != code_set and not project.settings.designed_to:
        # Unless it says otherwise, a school was built to the set it was first checked under, and keeps those bars.
        project = replace(project, settings=project.settings.model_copy(update={"designed_to": first_code_set}))
    report = ostovar.check(project, code_set)
    return report.render("json", "en"), _headline(report)


def _headline(report: "ostovar.Report") -> dict[str, Any]:
    from ostovar.report.batch import failures_of

    return {
        "verdict": report.verdict,
        "audit": report.audit,
        "not_verified": list(report.not_verified),
        "title": report.name,
        "unanswered": sum(map(report.count, ("missing_data", "unsupported", "error"))),
        "failures": [{"rule": rule, "count": count, "ratio": ratio} for rule, count, ratio in failures_of(report)],
    }
