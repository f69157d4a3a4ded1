"""`report.json`, written and read. docs/report.md describes the format."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from itertools import groupby
from typing import Any

import numpy as np
import orjson

from ostovar.errors import InputError
from ostovar.garbage import uncollected
from ostovar.report.charts_json import read_chart, write_chart
from ostovar.report.checks_json import write_checks
from ostovar.report.geometry_json import read_geometry, write_geometry
from ostovar.report.particulars import Particulars
from ostovar.report.report import BuildingSummary, GroupedWarning, ListedCombination, Report
from ostovar.rules.declaration import Edition, Footing, Kind, Rule
from ostovar.rules.findings import Findings, Status
from ostovar.rules.formula import Formula, Node
from ostovar.rules.guides import Chapter, Topic
from ostovar.rules.hints import Hint
from ostovar.rules.schedules import Column, Schedule
from ostovar.rules.traits import Traits
from ostovar.text import LANGUAGES, Language, Text

FORMAT = 1
Json = dict[str, Any]
_UNSEEN = "\u2060"
"""Tells apart two texts that read alike in the report's language and differently in the other."""


@dataclass
class _Wording:
    """Writes texts in the report's language, and keeps the other language once for each distinct text."""

    language: Language
    translations: dict[str, dict[str, str]] = field(default_factory=dict)
    _written: dict[str, tuple[str, ...]] = field(default_factory=dict)
    _said: dict[tuple[str, str], str] = field(default_factory=dict)

    def write(self, text: Text) -> str:
        if (said := self._said.get((text.en, text.fa))) is None:
            said = self._said[text.en, text.fa] = self._enter(text)
        return said

    def _enter(self, text: Text) -> str:
        said, meaning = text.say(self.language), tuple(map(text.say, LANGUAGES))
        while self._written.setdefault(said, meaning) != meaning:
            said += _UNSEEN
        for other in LANGUAGES:
            if text.say(other) != said.rstrip(_UNSEEN):
                self.translations.setdefault(other, {})[said] = text.say(other)
        return said

    def read(self, said: str) -> Text:
        own = said.rstrip(_UNSEEN)
        return Text(**{language: self.translations.get(language, {}).get(said, own) for language in LANGUAGES})


@uncollected()
def write_json(report: Report, language: Language) -> bytes:
    wording = _Wording(language)
    rules = {block.rule.id: block.rule for block in report.findings}
    document = {
        "format": FORMAT,
        "project": {"id": report.project_id, "name": report.name},
        "codes": report.codes,
        "verdict": report.verdict,
        "audit": report.audit,
        "not_verified": report.not_verified,
        "not_verified_details": {topic: wording.write(what) for topic, what in report.outside_verdict.items()},
        "building": asdict(report.building),
        "warnings": [vars(warning) | {"message": wording.write(warning.message)} for warning in report.warnings],
        "assumptions": [wording.write(assumption) for assumption in report.assumptions],
        "checks": write_checks(report.findings, wording.write, report.hints),
        "schedules": {schedule.id: _write_schedule(schedule, wording) for schedule in report.schedules},
        "charts": [write_chart(chart, wording.write) for chart in report.charts],
        "geometry": report.geometry and write_geometry(report.geometry),
        "combinations": [vars(combination) for combination in report.combinations],
        "sections": report.sections,
        "rules": {id: _write_rule(rule, wording) for id, rule in rules.items()},
        "topics": [_write_topic(topic, wording) for topic in report.particulars.topics],
        "input_tables": {table.id: _write_schedule(table, wording) for table in report.particulars.tables},
        "listing": report.particulars.listing,
        "inputs": report.inputs,
        "codes_digest": report.codes_digest,
        "versions": report.versions,
        "consulted": report.consulted,
        "other_names": report.other_names,
        "language": language,
        "translations": wording.translations,
    }
    return orjson.dumps(document, option=orjson.OPT_APPEND_NEWLINE)


def _write_schedule(schedule: Schedule, wording: _Wording) -> Json:
    def written(cell: Any) -> object:
        """What orjson does not know."""
        if isinstance(cell, Text):
            return {"text": wording.write(cell)}
        return cell.item() if isinstance(cell, np.generic) else list(cell)

    return {
        "title": wording.write(schedule.title),
        "note": schedule.note and wording.write(schedule.note),
        "columns": [vars(column) | {"title": wording.write(column.title)} for column in schedule.columns],
        "rows": orjson.Fragment(orjson.dumps(schedule.rows, written, orjson.OPT_PASSTHROUGH_DATACLASS)),
    }


def _write_topic(topic: Topic, wording: _Wording) -> Json:
    remedies = {id: remedy and wording.write(remedy) for id, remedy in topic.rules.items()}
    return vars(topic) | {"title": wording.write(topic.title), "rules": remedies}


def _write_rule(rule: Rule, wording: _Wording) -> Json:
    formula = rule.formula and {
        "nodes": [node[:] for node in rule.formula.nodes],
        **{name: getattr(rule.formula, name) for name in ("form", "results", "unit", "applies", "also")},
        "unsupported": [[at, wording.write(text)] for at, text in rule.formula.unsupported],
        "remarks": [[at, wording.write(text)] for at, text in rule.formula.remarks],
    }
    return {
        "title": wording.write(rule.title),
        "code": wording.write(rule.edition.title),
        "footing": rule.footing,
        "clause_confirmed": rule.clause_confirmed,
        "covers": rule.covers,
        "symbols": {name: wording.write(meaning) for name, meaning in rule.symbols.items()},
        "formula": formula,
        "traits": {name: own for name, own in vars(rule.traits).items() if own != getattr(Traits, name)},
    }


@uncollected()
def read_json(data: bytes) -> Report:
    try:
        document = orjson.loads(data)
        if document["format"] > FORMAT:
            raise InputError(f"the report is of format {document['format']}. A newer Ostovar is needed to open it.")
        return _read_report(document)
    except (KeyError, TypeError, ValueError) as fault:
        raise InputError(f"this is not a whole report.json of Ostovar ({type(fault).__name__}: {fault}).") from fault


def _read_report(document: Json) -> Report:
    wording = _Wording(document["language"], document["translations"])
    firsts = {check["rule"]: check for check in reversed(document["checks"])}
    rules = {id: _read_rule(firsts[id], declared, wording) for id, declared in document["rules"].items()}
    blocks = groupby(document["checks"], lambda c: (c["rule"], c.get("field"), c.get("basis"), bool(c["values"])))
    return Report(
        project_id=document["project"]["id"],
        name=document["project"]["name"],
        codes=document["codes"],
        codes_digest=document["codes_digest"],
        building=BuildingSummary(**document["building"]),
        findings=[_read_checks(rules[key[0]], list(checks), wording) for key, checks in blocks],
        outside_verdict={topic: wording.read(what) for topic, what in document["not_verified_details"].items()},
        assumptions=[wording.read(assumption) for assumption in document["assumptions"]],
        warnings=[GroupedWarning(**one | {"message": wording.read(one["message"])}) for one in document["warnings"]],
        combinations=[ListedCombination(**combination) for combination in document["combinations"]],
        sections=document["sections"],
        inputs=document["inputs"],
        versions=document["versions"],
        other_names=document.get("other_names", {}),
        consulted=document.get("consulted"),
        schedules=[_read_schedule(id, one, wording) for id, one in document.get("schedules", {}).items()],
        geometry=read_geometry(document["geometry"]) if document.get("geometry") else None,
        charts=[read_chart(chart, wording.read) for chart in document.get("charts", ())],
        particulars=Particulars(
            [_read_schedule(id, one, wording) for id, one in document.get("input_tables", {}).items()],
            document.get("listing", {}),
            [_read_topic(topic, wording) for topic in document.get("topics", ())],
        ),
        hints=_read_hints(document["checks"]),
        _stored=True,
    )


def _read_hints(checks: Sequence[Json]) -> dict[str, Hint]:
    hints: dict[str, Hint] = {}
    for check in (check for check in checks if "hint" in check):
        earlier = hints.get(check["subject"], Hint(None)).rules or frozenset()
        hints[check["subject"]] = Hint(check["hint"]["section"], check["hint"]["entry"], earlier | {check["rule"]})
    return hints


def _read_schedule(id: str, schedule: Json, wording: _Wording) -> Schedule:
    return Schedule(
        id,
        wording.read(schedule["title"]),
        [Column(**column | {"title": wording.read(column["title"])}) for column in schedule["columns"]],
        [[wording.read(one["text"]) if isinstance(one, dict) else one for one in row] for row in schedule["rows"]],
        schedule["note"] and wording.read(schedule["note"]),
    )


def _read_topic(topic: Json, wording: _Wording) -> Topic:
    remedies = {id: remedy and wording.read(remedy) for id, remedy in topic["rules"].items()}
    title = wording.read(topic["title"])
    return Topic(Chapter(topic["chapter"]), title, remedies, topic["worked"], topic["tabulated"], topic["schedules"])


def _read_rule(check: Json, declared: Json, wording: _Wording) -> Rule:
    return Rule(
        id=check["rule"],
        edition=Edition(check["plugin"], check["edition"], wording.read(declared["code"])),
        clause=check["clause"],
        title=wording.read(declared["title"]),
        footing=declared["footing"] and Footing(declared["footing"]),
        formula=declared["formula"] and _read_formula(declared["formula"], wording),
        kind=Kind(check["kind"]),
        clause_confirmed=declared["clause_confirmed"],
        covers=declared["covers"],
        symbols={name: wording.read(meaning) for name, meaning in declared["symbols"].items()},
        traits=Traits.from_json(declared.get("traits", {})),
    )


def _read_formula(formula: Mapping[str, Any], wording: _Wording) -> Formula:
    return Formula(
        nodes=tuple(Node(op, tuple(args), *rest) for op, args, *rest in formula["nodes"]),
        form=formula["form"],
        results=tuple(formula["results"]),
        unit=formula["unit"],
        applies=formula["applies"],
        unsupported=tuple((at, wording.read(text)) for at, text in formula["unsupported"]),
        remarks=tuple((at, wording.read(text)) for at, text in formula["remarks"]),
        also=tuple(formula["also"]),
    )


def _read_checks(rule: Rule, checks: Sequence[Json], wording: _Wording) -> Findings:
    return Findings(
        rule,
        subjects=[check["subject"] for check in checks],
        status=[Status(check["status"]) for check in checks],
        ratio=np.array([check["ratio"] for check in checks], float),
        combination=[check["combination"] for check in checks],
        station=np.array([check.get("station") for check in checks], float),
        message=[wording.read(check["message"]) if "message" in check else None for check in checks],
        values={name: np.array([check["values"][name] for check in checks], float) for name in checks[0]["values"]},
        missing_field=checks[0].get("field"),
        basis=checks[0].get("basis"),
    )
