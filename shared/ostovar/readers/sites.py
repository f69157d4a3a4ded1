"""Project fields for bare models: one YAML file for all of them, or a table with a row for each."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from ostovar.errors import InputError
from ostovar.model.fields import unknown_key
from ostovar.model.notes import Notice
from ostovar.model.settings import Settings, Site
from ostovar.readers.names import as_path, is_absolute, model_key, suffix
from ostovar.readers.stored import StoredFile
from ostovar.readers.tables import Row, read_table
from ostovar.readers.validation import validated
from ostovar.readers.yaml_text import Document, FieldPath, read_document
from ostovar.text import fold, say

Fields: TypeAlias = Mapping[str, Any]
"""As typed, so that they can travel as JSON."""

_IGNORED = "ignored_columns"
_PLAIN = ("name", "id", "system", "use", "importance", "infill", "designed_to", "omega")
_NESTED = {
    **{name: ("site", name) for name in Site.model_fields},
    **{f"site_{name}": ("site", name) for name in Site.model_fields},
    **{f"{group}_{axis}": (group, axis) for group in ("system", "period") for axis in "xy"},
}
_PERSIAN = {"فایل": "file", "نام_فایل": "file", "نام": "name", "شهر": "city", "استان": "province", "نوع_خاک": "soil"}
_COLUMNS = {name.lower(): name for name in ("file", *_PLAIN, *_NESTED)} | _PERSIAN | {"خاک": "soil"}
_COLUMNS |= dict.fromkeys(("file_name", "filename"), "file")


def site_settings(fields: Fields, origin: Document | None = None) -> tuple[Settings, tuple[Notice, ...]]:
    """From the fields of a project file, from their flat form (`city`, `system_x`), or from a mix."""
    origin = origin or Document(fields, "site")
    if not isinstance(fields, Mapping):
        raise origin.error("it needs project fields, such as 'site: {city: Tabriz, soil: II}'.")
    nested, lines = _nested(fields, origin)
    settings = validated(Settings, Document(nested, origin.file, lines), nested)
    ignored = fields.get(_IGNORED) or []
    notices = (
        Notice(
            "unknown-column", say("The column '{name}' of the sites table is not known and was not used.", name=name)
        )
        for name in map(str, ignored if isinstance(ignored, list) else [ignored])
    )
    return settings, tuple(notices)


def as_project_fields(fields: Fields) -> dict[str, Any]:
    """A site's fields as a project file holds them."""
    return _nested(fields, Document(fields, "site"))[0]


def sites_of(models: Sequence[StoredFile], file: StoredFile) -> list[Fields | InputError | None]:
    """For each model its checked fields, what is wrong with them, or None when the table has no row for it."""
    try:
        if suffix(file.name) in (".csv", ".tsv", ".xlsx", ".xlsm", ".xls"):
            return _Table(file).sites_of(models)
        document = read_document(file.read(), file.label)
        site_settings(document.data, document)
    except InputError as error:
        return [error] * len(models)
    return [document.data] * len(models)


def _column(typed: object) -> str | None:
    return _COLUMNS.get(re.sub(r"[\s._-]+", "_", fold(str(typed)).lower()))


def _nested(fields: Fields, origin: Document) -> tuple[dict[str, Any], dict[FieldPath, int]]:
    nested = {key: value for key, value in fields.items() if key in Settings.model_fields and value not in (None, "")}
    lines = dict(origin.lines)
    stated = {(group, name) for group in nested if isinstance(nested[group], Mapping) for name in nested[group]}
    for key, value in fields.items():
        if key in ("model", "grid", "storeys"):
            raise origin.error("it belongs in a project file. A site holds only what a bare model lacks.", key)
        if key in Settings.model_fields or key == _IGNORED:
            continue
        if (column := _column(key)) not in _NESTED:
            raise origin.error(str(unknown_key(key, [*Settings.model_fields, *_NESTED])), str(key))
        if value in (None, ""):
            continue
        group, name = _NESTED[column]
        if (group, name) in stated:
            raise origin.error(f"{group}.{name} is given twice. Keep one.", key)
        stated.add((group, name))
        given = nested.get(group, {})
        if not isinstance(given, Mapping):
            if group == "site":
                raise origin.error("it needs fields, such as {city: Tabriz, soil: II}.", group)
            given = {"x": given, "y": given}
        nested[group] = {**given, name: value}
        if line := origin.line(key):
            lines[group, name] = lines[(group,)] = line
    return nested, lines


class _Table:
    def __init__(self, file: StoredFile) -> None:
        self._label, self._folder = file.label, as_path(file.name).parent
        rows = read_table(file.read(), file.label, lambda cells: "file" in map(_column, cells))
        if not rows:
            raise InputError("it has no column named 'file'. Add one, with each model's file name.", file.label)
        self._header, self._columns = rows[0].cells, [_column(cell) for cell in rows[0].cells]
        meanings = [_NESTED.get(column, column) for column in self._columns if column]
        for column in filter(None, self._columns):
            if meanings.count(_NESTED.get(column, column)) > 1:
                raise InputError("two columns have this name. Keep one.", file.label, rows[0].line, column)
        self._rows: dict[str, list[Row]] = defaultdict(list)
        at = self._columns.index("file")
        for row in rows[1:]:
            if len(row.cells) > at and (name := row.cells[at]):
                self._rows[model_key(name)].append(row)
        # A path from someone else's computer can match only by its last part.
        for key in [key for key in self._rows if is_absolute(key)]:
            self._rows[f"*/{as_path(key).name}"] += self._rows[key]

    def sites_of(self, models: Sequence[StoredFile]) -> list[Fields | InputError | None]:
        keys = [self._key(model) for model in models]
        claimants: dict[str, set[str]] = defaultdict(set)
        for model, key in zip(models, keys, strict=True):
            if key:
                claimants[key].add(model_key(model.name))
        sites: list[Fields | InputError | None] = []
        for model, key in zip(models, keys, strict=True):
            try:
                sites.append(self._site(model, key, claimants[key]) if key else None)
            except InputError as error:
                sites.append(error)
        return sites

    def _key(self, model: StoredFile) -> str | None:
        """The row that spells out most of the model's path."""
        parts = as_path(model_key(model.name)).parts
        endings = ["/".join(parts[start:]).replace("//", "/") for start in range(len(parts))]
        return next((ending for ending in (*endings, f"*/{parts[-1]}") if ending in self._rows), None)

    def _site(self, model: StoredFile, key: str, claimants: set[str]) -> Fields | None:
        first, *others = self._rows[key]
        if len(claimants) > 1:
            beside_table = model_key(str(self._folder / key))
            if beside_table not in claimants:
                message = f"the row fits {len(claimants)} files of this name. Give each a row, with its folder."
                raise InputError(message, self._label, first.line, "file")
            if model_key(model.name) != beside_table:
                return None
        fields = self._fields(first)
        for other in others:
            if self._fields(other) != fields:
                raise InputError(f"line {first.line} is for the same file. Keep one.", self._label, other.line, "file")
        site_settings(fields, Document(fields, self._label, {(): first.line}))
        return fields

    def _fields(self, row: Row) -> Fields:
        if any(row.cells[len(self._header) :]):
            message = "the row has more cells than the header. Write decimals with a point, and quote text with commas."
            raise InputError(message, self._label, row.line)
        filled = [entry for entry in zip(self._header, self._columns, row.cells, strict=False) if entry[2]]
        fields: dict[str, Any] = {column: cell for _, column, cell in filled if column not in (None, "file")}
        if ignored := [title for title, column, _ in filled if title and not column]:
            fields[_IGNORED] = ignored
        return fields
