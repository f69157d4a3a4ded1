"""Writes the `checks` of `report.json` a column at a time. An object for each check takes four times as long."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import TypeAlias

import numpy as np
import orjson

from ostovar.arrays import Floats
from ostovar.rules.findings import Findings, Status
from ostovar.rules.hints import Hint
from ostovar.text import Text

_Piece: TypeAlias = bytes | list[bytes]
"""JSON text: the same in every row, or each row's own."""


def write_checks(
    findings: Sequence[Findings], word: Callable[[Text], str], hints: Mapping[str, Hint]
) -> orjson.Fragment:
    quoted = cache(orjson.dumps)
    rows = b"".join(_joined(_pieces(block, word, quoted, hints), len(block)) for block in findings if len(block))
    return orjson.Fragment(b"".join((b"[", memoryview(rows)[1:], b"]")))


def _pieces(
    block: Findings, word: Callable[[Text], str], quoted: Callable[[str | None], bytes], hints: Mapping[str, Hint]
) -> Iterator[_Piece]:
    """Of one check, after a comma."""
    rule, edition = block.rule, block.rule.edition
    head = {"rule": rule.id, "plugin": edition.plugin, "kind": rule.kind, "edition": edition.id, "clause": rule.clause}
    ratio, station, *values = _numbers(np.array([block.ratio, block.station, *block.values.values()], float))
    yield b"," + orjson.dumps(head)[:-1]
    yield from (b',"subject":', list(map(quoted, block.subjects)), b',"status":', list(map(quoted, block.status)))
    yield from (b',"ratio":', ratio, b',"combination":', list(map(quoted, block.combination)), b',"values":{')
    for number, (name, column) in enumerate(zip(block.values, values, strict=True)):
        yield from (b"," * bool(number) + quoted(name) + b":", column)
    yield b"}"
    if station != b"null":
        places = station if isinstance(station, list) else [station] * len(block)
        yield [b"" if place == b"null" else b',"station":' + place for place in places]
    if any(block.message):
        distinct = {id(text): text for text in block.message}
        said = {key: b',"message":' + quoted(word(text)) if text else b"" for key, text in distinct.items()}
        yield [said[id(text)] for text in block.message]
    if hints and Status.FAIL in block.status:
        pairs = zip(block.subjects, block.status, strict=True)
        yield [_hint(hints.get(name), rule.id) if status is Status.FAIL else b"" for name, status in pairs]
    if Status.MISSING_DATA in block.status:
        field = b',"field":' + quoted(block.missing_field)
        yield [field if status is Status.MISSING_DATA else b"" for status in block.status]
    yield b',"basis":%b}' % quoted(block.basis) if block.basis else b"}"


def _hint(hint: Hint | None, rule: str) -> bytes:
    if hint is None or not hint.answers(rule):
        return b""
    return b',"hint":' + orjson.dumps({"section": hint.section, "entry": hint.entry, "reanalysed": False})


def _numbers(columns: Floats) -> list[_Piece]:
    """orjson writes NaN as null."""
    bits, count = columns.view(np.int64), columns.shape[1]
    varies = (bits != bits[:, :1]).any(axis=1)
    firsts, cells = (
        orjson.dumps(own.flatten(), option=orjson.OPT_SERIALIZE_NUMPY)[1:-1].split(b",")
        for own in (columns[:, 0], columns[varies])
    )
    own = (cells[start : start + count] for start in range(0, len(cells), count))
    return [next(own) if differs else first for differs, first in zip(varies.tolist(), firsts, strict=True)]


def _joined(pieces: Iterable[_Piece], count: int) -> bytes:
    columns, same = list[list[bytes]](), b""
    for piece in pieces:
        if isinstance(piece, bytes):
            same += piece
        else:
            columns += [[same] * count, piece] if same else [piece]
            same = b""
    columns.append([same] * count)
    cells = [b""] * (count * len(columns))
    for number, column in enumerate(columns):
        cells[number :: len(columns)] = column
    return b"".join(cells)
