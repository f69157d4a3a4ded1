"""What the page's scripts read: every check as columns, the inputs of each, and the model. Each is deflated."""

import zlib
from base64 import b64encode
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np
import orjson

from ostovar.model.building import AreaKind
from ostovar.report import labels
from ostovar.report.book.blocks import Cell
from ostovar.report.book.results import Source
from ostovar.report.book.worked import clause_of, general_remedy
from ostovar.report.figures.grades import FAILED, LOOKS
from ostovar.report.figures.scene import Scene, scene_of
from ostovar.report.figures.solid import TILT, TURN
from ostovar.report.page.formulas import formula_data, notation_data
from ostovar.rules.declaration import Rule
from ostovar.rules.findings import GRAVITY_OF, STATUSES, Findings, Status
from ostovar.text import FOLDED, say

Json = dict[str, Any]
_Value = TypeVar("_Value", bound=Hashable)
_EFFORT = 2
"""Of zlib's nine. The last would take five times as long for a tenth less."""


def packed_inputs(findings: Sequence[Findings]) -> str:
    """Block by block and input by input, as 64-bit numbers: in full, since a line may need fifteen digits."""
    columns = [block.values[name] for block in findings for name in _input_names(block)]
    return _packed(np.concatenate([[], *columns]).astype("<f8").tobytes())


def packed_data(source: Source, long_tables: Sequence[Sequence[Sequence[Cell]]]) -> str:
    report, told = source.report, source.told
    findings = report.findings
    rules = {block.rule.id: block.rule for block in findings}
    subjects, subject = _indexed(name for block in findings for name in block.subjects)
    combinations, combination = _indexed(name or "" for block in findings for name in block.combination)
    messages, message = _indexed(told(text) for block in findings for text in block.message)
    scene = scene_of(report)
    document = {
        "rules": [_rule(source, rule) for rule in rules.values()],
        "blocks": _blocks(findings, list(rules)),
        "checks": {
            "block": np.repeat(np.arange(len(findings)), [len(block) for block in findings]),
            "subject": subject,
            "status": [GRAVITY_OF[status] for block in findings for status in block.status],
            "ratio": np.concatenate([[], *(block.ratio for block in findings)]),
            "combination": combination,
            "station": np.concatenate([[], *(block.station for block in findings)]).round(2),
            "message": message,
        },
        "subjects": subjects,
        "names": list(map(source.named, subjects)),
        "sections": [report.sections.get(name, "") for name in subjects],
        "hints": dict(_hints(source)),
        "combinations": combinations,
        "messages": messages,
        "statuses": [{"id": status, "text": source.mark(status).text} for status in STATUSES],
        "footings": {str(footing): told(text) for footing, text in labels.FOOTING.items()},
        "words": _words(source),
        "folded": {chr(typed): chr(plain) for typed, plain in FOLDED.items()},
        "tables": long_tables,
        "model": scene and _model(scene),
        **notation_data(filter(None, (rule.formula for rule in rules.values())), source.units),
    }
    return _packed(orjson.dumps(document, default=tuple, option=orjson.OPT_SERIALIZE_NUMPY))


def _packed(data: bytes) -> str:
    return b64encode(zlib.compress(data, _EFFORT)).decode()


def _indexed(values: Iterable[_Value]) -> tuple[list[_Value], list[int]]:
    """The distinct ones, and where each value is among them."""
    places: dict[_Value, int] = {}
    column = [places.setdefault(value, len(places)) for value in values]
    return list(places), column


def _input_names(block: Findings) -> list[str]:
    return [node.name for node in block.rule.formula.inputs] if block.rule.formula and block.values else []


def _blocks(findings: Sequence[Findings], rules: list[str]) -> list[Json]:
    found, first, start = [], 0, 0
    for block in findings:
        rows, inputs = len(block), len(_input_names(block))
        place = {"rule": rules.index(block.rule.id), "first": first, "rows": rows, "start": start, "inputs": inputs}
        about = {"field": block.missing_field, "designed": block.basis == "designed"}
        found.append(place | about | {"computed": bool(block.rule.formula and block.values)})
        first, start = first + rows, start + rows * inputs
    return found


def _hints(source: Source) -> Iterator[tuple[str, str]]:
    """By the number of each check that has one."""
    first = 0
    for block in source.report.findings:
        for at in range(len(block)) if Status.FAIL in block.status else ():
            if hint := source.hint_for(block, at):
                yield str(first + at), source.told(hint.text)
        first += len(block)


def _rule(source: Source, rule: Rule) -> Json:
    told = source.told
    return {
        "id": rule.id,
        "title": source.title(rule),
        "clause": rule.clause,
        "source": clause_of(source, rule),
        "footing": rule.footing,
        "remedy": told(say("What to do: {remedy}", remedy=general_remedy(source, rule))),
        "symbols": {name: told(meaning) for name, meaning in rule.symbols.items()},
        "formula": rule.formula and formula_data(rule.formula),
    }


def _words(source: Source) -> dict[str, str]:
    words = {
        "section": say("Section"),
        "combination": say("Combination"),
        "station": say("From end I"),
        "designed": say("Designed by Ostovar, not taken from drawings."),
        "unchecked": say("No check was made of it."),
        "picking": say("Click a member for its checks, or use the arrow keys and Enter."),
        "range": say("{shown} of {count} checks", shown="#", count="#"),
    }
    return {key: source.told(text) for key, text in words.items()}


def _model(scene: Scene) -> Json:
    """Each member and area is its storey, subject, band and joints. With no band, it is a plain floor."""
    geometry, members = scene.geometry, scene.geometry.members
    areas: list[tuple[int, str, int | None, Sequence[int]]] = []
    for area in scene.faces:
        grade, subject = scene.graded(area)
        areas.append((area.storey, subject, grade.band, area.corners))
    areas += [(floor.storey, floor.name, None, floor.corners) for floor in scene.areas(AreaKind.FLOOR)]
    bands = (grade.band for grade in scene.members)
    return {
        "joints": geometry.xyz.tolist(),
        "members": list(zip(members.storey.tolist(), members.names, bands, members.ends.tolist(), strict=True)),
        "areas": areas,
        "looks": LOOKS,
        "failed": FAILED,
        "turn": TURN,
        "tilt": TILT,
    }
