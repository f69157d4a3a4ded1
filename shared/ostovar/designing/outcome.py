"""A finished design, and its JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import orjson

from ostovar.report.report import Report, Verdict
from ostovar.text import LANGUAGES, Language, Text

FORMAT = 1


@dataclass(frozen=True)
class Change:
    """Members or walls that had one section and now have another; or an entry of the project file."""

    what: Text
    subjects: tuple[str, ...]
    """The members and walls by name, or the entry's place in the project file."""
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Quantity:
    item: str
    """The name of its price: `concrete`, `formwork`, `rebar`, `steel` or `built_up`."""
    title: Text
    unit: str
    price: float
    before: float
    after: float


@dataclass(frozen=True)
class Unmended:
    """A rule that the revised project still fails, or that has no answer for it."""

    rule: str
    title: Text
    status: str
    subjects: tuple[str, ...]
    ratio: float | None
    """The largest."""
    reason: Text


@dataclass(frozen=True, eq=False)
class Design:
    mode: str
    files: Mapping[str, bytes]
    """The revised project, by file name. They belong in one folder."""
    entry: str
    """The project file among them."""
    changes: Sequence[Change]
    quantities: Sequence[Quantity]
    unmended: Sequence[Unmended]
    notes: Sequence[Text]
    report: Report
    """Of `files`, read back."""
    verdict_before: Verdict
    failed_before: int
    changed: int
    """How many members and walls have another section."""
    analyses: int

    @property
    def cost_before(self) -> float:
        return sum(one.price * one.before for one in self.quantities)

    @property
    def cost_after(self) -> float:
        return sum(one.price * one.after for one in self.quantities)

    def summary(self) -> dict[str, Any]:
        """All but the files' bytes and the report, as plain JSON values. Each text is `{"en": ..., "fa": ...}`."""
        report = self.report
        document = {
            "format": FORMAT,
            "project": {"id": report.project_id, "name": report.name},
            "codes": report.codes,
            "mode": self.mode,
            "before": {"verdict": self.verdict_before, "failed": self.failed_before, "cost": self.cost_before},
            "after": {"verdict": report.verdict, "failed": report.count("fail"), "cost": self.cost_after},
            "not_verified": report.not_verified,
            **{name: getattr(self, name) for name in ("changed", "changes", "quantities", "unmended", "notes")},
            "entry": self.entry,
            "files": list(self.files),
            "analyses": self.analyses,
        }
        return dict(orjson.loads(orjson.dumps(document, _plain, orjson.OPT_PASSTHROUGH_DATACLASS)))

    def render(self, format: str = "json", language: Language = "en") -> bytes:
        """The table of changes: `json`, which has both languages, or `html`."""
        if format == "json":
            return orjson.dumps(self.summary(), option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
        if format != "html":
            raise ValueError(f"A design's changes cannot be written as '{format}'. The formats are json, html.")
        return self.page(self.summary(), language)

    @staticmethod
    def page(summary: Mapping[str, Any], language: Language = "en") -> bytes:
        """The HTML of a stored `summary`."""
        from ostovar.designing.page import write_page

        return write_page(summary, language)


def _plain(value: object) -> object:
    return {language: value.say(language) for language in LANGUAGES} if isinstance(value, Text) else vars(value)
