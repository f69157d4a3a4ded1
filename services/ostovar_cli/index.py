"""The index page and summary workbook that a run of several buildings leaves beside their reports."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from ostovar_cli.outcomes import Outcome


def write_index(outcomes: Sequence[Outcome], out: Path, formats: Sequence[str], language: Literal["en", "fa"]) -> None:
    """The reports stand whether or not these can be written."""
    if len(outcomes) < 2:
        return
    from ostovar.report.batch import Entry, Failed, index_page, summary_workbook

    entries = [
        Entry(None, one.label, "failed", error=one.error)
        if one.error
        else Entry(
            one.name or one.id, one.label, "done", one.verdict, one.audit, one.not_verified,
            [Failed(*own) for own in one.failures], one.unanswered, codes=one.codes, id=one.id,
        )
        for one in outcomes
    ]  # fmt: skip
    files = {"index.html": index_page(entries, language, formats), "summary.xlsx": summary_workbook(entries, language)}
    for name, content in files.items():
        try:
            out.mkdir(parents=True, exist_ok=True)
            (out / name).write_bytes(content)
        except OSError as fault:
            print(f"warning: {out / name}: {fault.strerror}. If it is open, close it and run again.", file=sys.stderr)
