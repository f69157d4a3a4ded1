"""Writes changed fields into a project file's text, so that the rest keeps its comments and layout."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, ClassVar

import yaml

from ostovar.errors import InputError
from ostovar.files import decode
from ostovar.readers.yaml_text import read_document

_ADDED = "# Added by design:"


class _Dumper(yaml.SafeDumper):
    """Every value is read as text, so only a null needs quotes to stay text."""

    yaml_implicit_resolvers: ClassVar[dict[str, Any]] = {  # type: ignore[misc]
        first: [(tag, form) for tag, form in resolvers if tag.endswith((":null", ":merge"))]
        for first, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }

    def ignore_aliases(self, data: object) -> bool:
        return True


def as_typed(value: Any) -> Any:
    """As the reader would give it back: lists, dicts, text and None."""
    if isinstance(value, Mapping):
        return {str(key): as_typed(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_typed(item) for item in value]
    return value if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def written(fields: Mapping[str, Any]) -> bytes:
    return "".join(f"{line}\n" for key, value in as_typed(fields).items() for line in _block(key, value)).encode()


def rewritten(data: bytes, fields: Mapping[str, Any]) -> bytes:
    """A file that holds `fields`, and as much as it can of the text in `data`."""
    wanted, old = as_typed(fields), read_document(data, "")
    lines = re.split(r"\r{1,2}\n|\r|\n", decode(data).rstrip("\0\r\n"))
    starts = sorted((line - 1, str(path[0])) for path, line in old.lines.items() if len(path) == 1)
    ends = [start for start, _ in starts[1:]] + [len(lines)]
    for (start, key), end in reversed([*zip(starts, ends, strict=True)]):
        while end > start + 1 and lines[end - 1][:1] in ("", "#"):
            end -= 1
        if key not in wanted:
            del lines[start:end]
        elif wanted[key] != old.data.get(key):
            lines[start:end] = _extended(lines[start:end], old.data.get(key), wanted[key]) or _block(key, wanted[key])
    lines += [line for key in wanted if key not in old.data for line in ("", *_block(key, wanted[key]))]
    edited = "".join(f"{line}\n" for line in lines).encode()
    # Anchors, or a whole file in braces, defeat editing by lines.
    with suppress(InputError):
        if read_document(edited, "").data == wanted:
            return edited
    return written(wanted)


def _extended(block: list[str], old: Any, new: Any) -> list[str] | None:
    """The block with further entries at its end, if that is all that changed."""
    body = [line for line in block[1:] if line.strip() and not line.lstrip().startswith("#")]
    if not body or block[0].partition(":")[2].partition("#")[0].strip():
        return None
    if isinstance(old, list) and isinstance(new, list) and new[: len(old)] == old:
        added: Any = new[len(old) :]
    elif isinstance(old, dict) and isinstance(new, dict) and all(new.get(key) == old[key] for key in old):
        added = {key: new[key] for key in new if key not in old}
    else:
        return None
    indent = body[0][: len(body[0]) - len(body[0].lstrip())]
    return [*block, *(indent + line for line in (_ADDED, *_entries(added)))]


def _block(key: str, value: Any) -> list[str]:
    entries = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    if key != "sections" and not any(isinstance(entry, dict) for entry in entries):
        return _entries({key: value})
    return [f"{key}:", *(f"  {line}" for line in _entries(value))]


def _entries(value: list[Any] | dict[str, Any]) -> list[str]:
    """One to a line."""
    if isinstance(value, list):
        return [f"- {_on_one_line([item])}" for item in value]
    return [_on_one_line({key: item}) for key, item in value.items()]


def _on_one_line(wrapped: object) -> str:
    text = yaml.dump(wrapped, Dumper=_Dumper, default_flow_style=True, allow_unicode=True, sort_keys=False, width=10**9)
    return text.strip()[1:-1]
