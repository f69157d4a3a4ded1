"""The table of verdicts that `check` and `submit` end with."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from ostovar.errors import InputError
from ostovar_cli.console import plain_console, plain_table

if TYPE_CHECKING:
    from ostovar import Report

_Done = TypeVar("_Done")
_COLOURS = {"pass": "green", "fail": "bold red", "incomplete": "yellow"}


@dataclass(frozen=True)
class Outcome:
    id: str
    label: str
    verdict: str | None = None
    audit: str | None = None
    failed: int = 0
    not_verified: tuple[str, ...] = ()
    error: str | None = None
    unanswered: int = 0
    name: str | None = None
    codes: str | None = None
    failures: tuple[tuple[str, int, float | None], ...] = ()
    """Each rule that fails, the worst first: its id, how many subjects fail it, and their largest ratio."""
    skipped: bool = False
    """Nothing had changed, so the earlier reports stand."""
    questions: tuple[str, ...] = ()
    """Of values that seem to be in a wrong unit."""

    @classmethod
    def of(cls, report: "Report", label: str) -> "Outcome":
        from ostovar.report.batch import failures_of

        unanswered = sum(map(report.count, ("missing_data", "unsupported", "error")))
        failed = report.count("fail")
        odd = (warning for warning in report.warnings if warning.kind.startswith("unit:"))
        return cls(
            report.project_id, label, report.verdict, report.audit, failed, report.not_verified, None, unanswered,
            report.name, report.codes, tuple((rule, count, ratio) for rule, count, ratio in failures_of(report)),
            questions=tuple(str(InputError(one.message.en, one.file, one.line)) for one in odd),
        )  # fmt: skip


def with_progress(outcomes: Iterable[_Done], total: int, doing: str) -> Iterable[_Done]:
    from rich.progress import track

    console = plain_console(stderr=True)
    return track(outcomes, doing, total, console=console, transient=True) if console.is_terminal else outcomes


def print_outcomes(outcomes: Sequence[Outcome], out: Path) -> None:
    """The verdicts on standard output; each unreadable input's cause, on one line, on standard error."""
    if checked := [outcome for outcome in outcomes if outcome.verdict]:
        _print_verdicts(checked)
        if skipped := sum(outcome.skipped for outcome in checked):
            print(
                f"Unchanged since the last run, and not checked again: {skipped} of {len(checked)}. --force checks all."
            )
        print(f"Reports are in {out.resolve()}", flush=True)
    for outcome in outcomes:
        for question in outcome.questions:
            print(f"warning: {question}", file=sys.stderr)
        if outcome.error:
            print(f"error: {outcome.error}", file=sys.stderr)


def _print_verdicts(outcomes: Sequence[Outcome]) -> None:
    from rich.text import Text

    common = [topic for topic in outcomes[0].not_verified if all(topic in one.not_verified for one in outcomes)]
    table = plain_table("Building", "Verdict", numbers=("Failed", "Unanswered"))
    table.add_column("Not verified", overflow="fold")
    for one in outcomes:
        verdict = Text(one.verdict or "", _COLOURS.get(one.verdict or "", ""))
        topics = ["*"] * bool(common) + [topic for topic in one.not_verified if topic not in common]
        table.add_row(one.id, verdict, str(one.failed), str(one.unanswered), ", ".join(topics))
    console = plain_console()
    console.print(table)
    if common:
        console.print(f"* {', '.join(common)}")


def exit_code(outcomes: Sequence[Outcome], strict: bool) -> int:
    if any(outcome.error for outcome in outcomes):
        return 2
    return int(strict and any(outcome.verdict != "pass" for outcome in outcomes))
