"""A batch's index page and summary workbook, from a few hundred bytes about each building."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import quote

from ostovar.report import labels
from ostovar.report.report import Report
from ostovar.report.topics import topic_title
from ostovar.report.workbook import Head, Tab, Toned, Value, write_workbook
from ostovar.report.working import shown_ratio
from ostovar.rules.registry import installed
from ostovar.text import Language, Text, say

_MOST_TAGS, _COMMONEST = 200, 10
_STATES = {
    "queued": say("queued"),
    "running": say("running"),
    "done": say("done"),
    "failed": say("failed"),
    "cancelled": say("cancelled"),
}
_VERDICTS = {verdict: Text(verdict, labels.STATUS[verdict].fa) for verdict in ("fail", "incomplete", "pass")}


class Failed(NamedTuple):
    """One rule's failures in a building."""

    rule: str
    subjects: int
    ratio: float | None


@dataclass(frozen=True, slots=True)
class Entry:
    """One input of a batch. It has a verdict once it was checked, and an error if it could not be."""

    name: str | None
    source: str | None
    status: str
    verdict: str | None = None
    audit: str | None = None
    not_verified: Sequence[str] = ()
    failures: Sequence[Failed] | None = None
    """The worst first."""
    unanswered: int | None = None
    error: str | None = None
    codes: str | None = None
    id: str | None = None
    """Its folder, or its job."""
    reference: str | None = None
    tags: Mapping[str, str | float | bool] = field(default_factory=dict)

    @property
    def failed(self) -> int | None:
        return None if self.failures is None else sum(one.subjects for one in self.failures)


def failures_of(report: Report) -> list[Failed]:
    """The code rules that fail, the worst first. One with no ratio counts as the worst."""
    ratios: dict[str, list[float]] = {}
    for block in (block for block in report.findings if block.rule.kind == "code" and "fail" in block.status):
        failing = (ratio for ratio, status in zip(block.ratio.tolist(), block.status, strict=True) if status == "fail")
        ratios.setdefault(block.rule.id, []).extend(failing)
    found = (Failed(rule, len(own), max(filter(math.isfinite, own), default=None)) for rule, own in ratios.items())
    return sorted(found, key=lambda one: -(one.ratio or math.inf))


def summary_workbook(entries: Sequence[Entry], language: Language, *, of_jobs: bool = False) -> bytes:
    """A row for each building, and one for each rule that fails."""
    tags = list(dict.fromkeys(name for one in entries for name in one.tags))[:_MOST_TAGS]
    titles, ratio = _rule_titles(), Head(say("Worst ratio"), digits="0.000")

    def buildings() -> Iterator[Sequence[Value]]:
        for one in entries:
            worst = (one.failures[0].rule, one.failures[0].ratio) if one.failures else (None, None)
            topics = Text(", ".join(one.not_verified), _listed(one.not_verified, "fa")) if one.not_verified else None
            yield (
                one.name, one.source, one.reference, _STATES[one.status], _toned(one.verdict), _toned(one.audit),
                one.failed, one.unanswered, *worst, topics, one.error, one.codes, one.id, *map(one.tags.get, tags),
            )  # fmt: skip

    named = Head(say("Building")), Head(say("File"))
    heads = (
        *named, Head(say("Reference")), Head(say("Status")), Head(say("Verdict")), Head(say("Model audit")),
        Head(say("Failed checks")), Head(say("Unanswered checks")), Head(say("Worst rule")), ratio,
        Head(say("Not verified")), Head(say("Error")), Head(say("Code set")),
        Head(say("Job") if of_jobs else say("Folder")), *map(Head, tags),
    )  # fmt: skip
    failures = ((one.name, one.source, *own, titles.get(own.rule)) for one in entries for own in one.failures or ())
    failure_heads = *named, Head(say("Rule")), Head(say("Failed checks")), ratio, Head(say("Title of the rule"))
    tabs = Tab(say("Buildings"), heads, buildings()), Tab(say("Failures"), failure_heads, failures)
    return write_workbook(tabs, language)


def index_page(entries: Sequence[Entry], language: Language, formats: Sequence[str] = (), name: str = "") -> bytes:
    """The gravest first. With `formats`, it links to each building's `<id>/report.<format>` and to `summary.xlsx`."""
    from jinja2 import Environment, PackageLoader, StrictUndefined

    titles, order = _rule_titles(), list(_VERDICTS)
    checked = sorted(
        (one for one in entries if one.verdict), key=lambda one: (order.index(one.verdict or ""), -(one.failed or 0))
    )
    topics = Counter(topic for one in checked for topic in one.not_verified)
    environment = Environment(
        loader=PackageLoader("ostovar.report"), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    page = environment.get_template("index.html").render(
        language=language,
        name=name,
        total=len(entries),
        checked=checked,
        unchecked=[one for one in entries if not one.verdict],
        verdicts=Counter(one.verdict for one in checked),
        codes=", ".join(dict.fromkeys(one.codes for one in checked if one.codes)),
        commonest=Counter(own.rule for one in checked for own in one.failures or ()).most_common(_COMMONEST),
        everywhere={topic for topic, count in topics.items() if count == len(checked) > 1},
        formats=formats,
        link=lambda one, format: f"./{quote(one.id, safe='', errors='replace')}/report.{format}",
        status=lambda status: (labels.STATUS.get(status) or _STATES[status]).say(language),
        title=lambda rule: titles.get(rule, Text(rule)).say(language),
        listed=lambda own: _listed(own, language),
        ratio=shown_ratio,
        say=lambda template, **values: _say(template, **values).say(language),
    )
    return page.encode(errors="replace")


_say = say
"""For the page's own templates, which the test of translations finds there."""


def _toned(verdict: str | None) -> Toned | None:
    return Toned(verdict, _VERDICTS[verdict]) if verdict else None


def _listed(topics: Iterable[str], language: Language) -> str:
    return ("، " if language == "fa" else ", ").join(topic_title(topic).say(language) for topic in topics)


def _rule_titles() -> dict[str, Text]:
    return {rule.id: rule.title for rule in installed().rules}
