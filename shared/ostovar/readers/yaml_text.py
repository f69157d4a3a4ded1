"""Reads YAML safely, as people type it, and remembers the line of every field."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import yaml

from ostovar.errors import InputError
from ostovar.files import decode, is_binary

MAX_BYTES = 5_000_000
MAX_DEPTH = 32
MAX_VALUES = 200_000
"""Counted with every alias written out."""

FieldPath: TypeAlias = tuple[str | int, ...]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# Persian editors and word processors leave direction marks and hard spaces, which nobody can see.
_UNSEEN = {
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufeff\x1a")),
    **dict.fromkeys(map(ord, "\u00a0\u202f"), " "),
}
_TOO_DEEP = f"it nests more than {MAX_DEPTH} levels deep. Check its brackets."
_NULLS = ("", "~", "null", "Null", "NULL")
_PLAIN_TAGS = (None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "map", "seq")))


@dataclass(frozen=True)
class Document:
    """Fields with their origin, so that a fault found later can name its line."""

    data: Any
    file: str
    lines: Mapping[FieldPath, int] = field(default_factory=dict)

    def line(self, *path: str | int) -> int | None:
        """Of the field, or of the nearest one around it."""
        found: FieldPath = ()
        for step in map(str, path):
            if (*found, step) in self.lines:
                found = (*found, step)
        return self.lines.get(found)

    def error(self, message: str, *path: str | int) -> InputError:
        """People count the items of a list from 1."""
        name = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")
        return InputError(message, self.file, self.line(*path), name or None)


def read_document(data: bytes, file: str) -> Document:
    """Every value stays the text that was written, for a schema to interpret."""
    if len(data) > MAX_BYTES:
        raise InputError(f"it is larger than the {MAX_BYTES // 10**6} MB allowed for a YAML file.", file)
    text = decode(data).translate(_UNSEEN).rstrip("\0")
    if is_binary(text):
        raise InputError("it is not a text file. Save it as plain text, in UTF-8.", file)
    text = "\n".join(line.rstrip(" \t") for line in re.split(r"\r{1,2}\n|\r|\n", text))
    builder = _Builder(yaml.parse(text, Loader=_LOADER), file)
    try:
        return Document(builder.document(), file, builder.lines)
    except yaml.YAMLError as error:
        raise _explained(error, text, file) from None


class _Anchored(NamedTuple):
    value: Any
    size: int
    depth: int


class _Builder:
    """Builds values from the parser's events, so that each limit holds before the memory is spent."""

    def __init__(self, events: Iterator[Any], file: str) -> None:
        self._events, self._file = events, file
        self._anchors: dict[str, _Anchored] = {}
        self._size = self._deepest = 0
        self.lines: dict[FieldPath, int] = {}

    def document(self) -> Any:
        value = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                following = self._value(next(self._events), ())
                if value is not None and following is not None:
                    raise self._refusal("a second document starts here. Keep one in each file.", event)
                value = following if value is None else value
        return value

    def _value(self, event: Any, path: FieldPath) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._refusal(f"*{event.anchor} refers to nothing above it. If it is text, quote it.", event)
            anchored = self._anchors[event.anchor]
            self._count(anchored.size, len(path) + anchored.depth, event)
            return anchored.value
        if event.tag not in _PLAIN_TAGS:
            raise self._refusal(f"the tag {event.tag} is not allowed. Write the plain value.", event)
        size_before, deepest_before, self._deepest = self._size, self._deepest, 0
        self._count(1, len(path), event)
        if isinstance(event, yaml.ScalarEvent):
            value: Any = None if event.value in _NULLS and not (event.style or event.tag) else event.value
        else:
            value = self._list(path) if isinstance(event, yaml.SequenceStartEvent) else self._mapping(path)
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(value, self._size - size_before, self._deepest - len(path))
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _count(self, size: int, depth: int, event: Any) -> None:
        self._size, self._deepest = self._size + size, max(self._deepest, depth)
        if depth > MAX_DEPTH:
            raise self._refusal(_TOO_DEEP, event)
        if self._size > MAX_VALUES:
            raise self._refusal(f"it holds more than {MAX_VALUES} values, with its aliases written out.", event)

    def _list(self, path: FieldPath) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            place = (*path, str(len(items)))
            self.lines[place] = _line(event)
            items.append(self._value(event, place))
        return items

    def _mapping(self, path: FieldPath) -> dict[str, Any]:
        own: dict[str, Any] = {}
        inherited: dict[str, Any] = {}
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._refusal("a field's name must be plain text. Check the brackets and colons.", event)
            key, place = event.value, (*path, event.value)
            if key in own:
                raise self._refusal(f"'{key}' was already given on line {self.lines[place]}. Keep one.", event)
            self.lines[place] = _line(event)
            value = self._value(next(self._events), place)
            if key == "<<" and not event.style:
                inherited = self._merged(value, event) | inherited
            else:
                own[key] = value
        return inherited | own

    def _merged(self, value: Any, event: Any) -> dict[str, Any]:
        sources = value if isinstance(value, list) else [value]
        if not all(isinstance(source, dict) for source in sources):
            raise self._refusal("<< takes an alias of a group of fields.", event)
        return {key: item for source in reversed(sources) for key, item in source.items()}

    def _refusal(self, message: str, event: Any) -> InputError:
        return InputError(message, self._file, _line(event))


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _explained(error: yaml.YAMLError, text: str, file: str) -> InputError:
    lines = text.rstrip("\n").split("\n")
    if not isinstance(error, yaml.MarkedYAMLError):
        odd = (number for number, line in enumerate(lines, start=1) if yaml.reader.Reader.NON_PRINTABLE.search(line))
        return InputError("it holds a control character. Type the line again.", file, next(odd, None))
    problem, context = error.problem or "", error.context or ""
    at = min(getattr(error.problem_mark, "line", 0), len(lines) - 1)
    opened = min(getattr(error.context_mark, "line", at), at)
    if "nesting" in problem:
        return InputError(_TOO_DEEP, file, at + 1)
    if re.match(r"[ -]*\t", lines[at]):
        return InputError("the line is indented with a tab. YAML needs spaces.", file, at + 1)
    if "escape" in problem or "hex" in problem:
        advice = "Between double quotes a backslash is special: use single quotes, or none."
    elif "flow" in context or "quoted" in context:
        advice, at = "Close each bracket or quote that opens on this line, and put commas between items.", opened
    elif "simple key" in context:
        advice, at = "Write 'name: value', with a space after the colon.", opened
    elif "mapping values" in problem:
        advice = "Check the indentation and the colons here and on the line above; quote text that holds ': '."
    else:
        advice = "Line it up with its neighbours, and quote text that starts with a sign."
    return InputError(f"it is not valid YAML ({problem}). {advice}", file, at + 1)
