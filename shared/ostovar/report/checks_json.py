"""Writes the `checks` of `report.json` a column at a time. An object for each check takes four times as long."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain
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
    blocks = [_joined(_pieces(block, word, hints), len(block)) for block in findings if len(block)]
    if not blocks:
        return orjson.Fragment(b"[]")
    return orjson.Fragment(b"".join((b"[", blocks[0].removeprefix(b","), *blocks[1:], b"]")))


def _pieces(block: Findings, word: Callable[[Text], str], hints: Mapping[str, Hint]) -> Iterator[_Piece]:
    """Of one check, after a comma."""
    rule, edition = block.rule, block.rule.edition
    head = {"rule": rule.id, "plugin": edition.plugin, "kind": rule.kind, "edition": edition.id, "clause": rule.clause}
    ratio, station, *values = _numbers(np.array([block.ratio, block.station, *block.values.values()], float))
    yield b"," + orjson.dumps(head)[:-1]
    yield from (b',"subject":', _words(block.subjects), b',"status":', _words(block.status))
    yield from (b',"ratio":', ratio, b',"combination":', _words(block.combination), b',"values":{')
    yield from chain.from_iterable(zip(_keys(tuple(block.values)), values, strict=True))
    yield b"}"
    if station != b"null":
        if isinstance(station, list) and b"null" in station:
            yield [b"" if place == b"null" else b',"station":' + place for place in station]
        else:
            yield from (b',"station":', station)
    if any(block.message):
        distinct = dict(zip(map(id, block.message), block.message, strict=True))
        said = {key: b',"message":' + orjson.dumps(word(text)) if text else b"" for key, text in distinct.items()}
        yield said.popitem()[1] if len(said) == 1 else [said[id(text)] for text in block.message]
    if hints and Status.FAIL in block.status:
        pairs = zip(block.subjects, block.status, strict=True)
        yield [_hint(hints.get(name), rule.id) if status is Status.FAIL else b"" for name, status in pairs]
    if Status.MISSING_DATA in block.status:
        field = b',"field":' + orjson.dumps(block.missing_field)
        yield [field if status is Status.MISSING_DATA else b"" for status in block.status]
    yield b',"basis":%b}' % orjson.dumps(block.basis) if block.basis else b"}"


def _words(column: Sequence[str | None]) -> _Piece:
    words = list(column)
    return orjson.dumps(words[0]) if words.count(words[0]) == len(words) else list(map(orjson.dumps, words))


@lru_cache(1024)
def _keys(names: tuple[str, ...]) -> list[bytes]:
    return [b"," * bool(number) + orjson.dumps(name) + b":" for number, name in enumerate(names)]


def _hint(hint: Hint | None, rule: str) -> bytes:
    if hint is None or not hint.answers(rule):
        return b""
    return b',"hint":' + orjson.dumps({"section": hint.section, "entry": hint.entry, "reanalysed": False})


def _numbers(columns: Floats) -> list[_Piece]:
    """orjson writes NaN as null."""
    pieces: list[_Piece] = [*_written(columns[:, 0])]
    if (count := columns.shape[1]) > 1:
        bits = columns.view(np.int64)
        varying = (bits != bits[:, :1]).any(axis=1).nonzero()[0]
        cells = _written(columns[varying])
        for number, at in enumerate(varying.tolist()):
            pieces[at] = cells[number * count : (number + 1) * count]
    return pieces


def _written(numbers: Floats) -> list[bytes]:
    return orjson.dumps(numbers.flatten(), option=orjson.OPT_SERIALIZE_NUMPY)[1:-1].split(b",")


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
