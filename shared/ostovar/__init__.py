"""Checks buildings against Iran's national building codes.

>>> report = ostovar.check(ostovar.load("school.yaml"), "ir-1401")
>>> report.verdict, report.not_verified

Plugins use `ostovar.plugin`. Every other module is private.
"""

import logging
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ostovar.changes.difference import Difference, diff
    from ostovar.changes.ranking import RankedSchool, ranking_xlsx
    from ostovar.changes.reach import could_affect
    from ostovar.changes.score import retrofit_need, retrofit_score
    from ostovar.changes.stock import sum_summaries
    from ostovar.checking import check
    from ostovar.designing.outcome import Design
    from ostovar.designing.running import design
    from ostovar.errors import InputError
    from ostovar.model.design_options import DesignOptions
    from ostovar.model.project import Project
    from ostovar.readers import Bundle, Source, bundle, find_projects, load
    from ostovar.report.report import FORMATS, UNITS, Report
    from ostovar.rules.codesets import DEFAULT_CODE_SET, CodeSet, code_set, parse_code_set, read_code_set
    from ostovar.rules.registry import versions
    from ostovar.text import LANGUAGES

__all__ = [
    "DEFAULT_CODE_SET",
    "FORMATS",
    "LANGUAGES",
    "UNITS",
    "Bundle",
    "CodeSet",
    "Design",
    "DesignOptions",
    "Difference",
    "InputError",
    "Project",
    "RankedSchool",
    "Report",
    "Source",
    "bundle",
    "check",
    "code_set",
    "could_affect",
    "design",
    "diff",
    "find_projects",
    "load",
    "parse_code_set",
    "ranking_xlsx",
    "read_code_set",
    "retrofit_need",
    "retrofit_score",
    "sum_summaries",
    "versions",
]  # fmt: skip

# NumPy, SciPy and pydantic take most of a second to import, and `ostovar --help` needs none of them.
_HOMES = {
    "changes.difference": ("Difference", "diff"),
    "changes.ranking": ("RankedSchool", "ranking_xlsx"),
    "changes.reach": ("could_affect",),
    "changes.score": ("retrofit_need", "retrofit_score"),
    "changes.stock": ("sum_summaries",),
    "checking": ("check",),
    "designing.outcome": ("Design",),
    "designing.running": ("design",),
    "model.design_options": ("DesignOptions",),
    "errors": ("InputError",),
    "model.project": ("Project",),
    "readers": ("Bundle", "Source", "bundle", "find_projects", "load"),
    "report.report": ("FORMATS", "UNITS", "Report"),
    "rules.codesets": ("DEFAULT_CODE_SET", "CodeSet", "code_set", "parse_code_set", "read_code_set"),
    "rules.registry": ("versions",),
    "text": ("LANGUAGES",),
}

logging.getLogger(__name__).addHandler(logging.NullHandler())

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
