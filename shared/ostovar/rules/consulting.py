"""Records which of a code set's figures a check reads. docs/changes.md describes the record."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from ostovar.rules.codesets import CodeSet
from ostovar.rules.declaration import Edition, Rule

FORMAT = 1
Read: TypeAlias = dict[str, "Read | bool"]
"""By key: True where the whole entry was read, or found absent; else what was read inside it."""
Argument: TypeAlias = str | float | bool | None
ALL_KEYS = "*"
"""In a `Read`: the table was gone through, counted or compared, so a new key matters too."""


class WatchedTable(Mapping[str, Any]):
    __slots__ = ("_entries", "_read")

    def __init__(self, entries: Mapping[str, Any], read: Read) -> None:
        self._entries, self._read = entries, read

    def __getitem__(self, key: str) -> Any:
        entry = self._entries.get(key)
        if not isinstance(key, str) or key == ALL_KEYS:
            self._read[ALL_KEYS] = True
        elif isinstance(entry, dict) and isinstance(inside := self._read.setdefault(key, {}), dict):
            return WatchedTable(entry, inside)
        else:
            self._read[key] = True
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        self._read[ALL_KEYS] = True
        return iter(self._entries)

    def __len__(self) -> int:
        self._read[ALL_KEYS] = True
        return len(self._entries)

    def __or__(self, other: Mapping[str, Any]) -> dict[str, Any]:
        return {**self, **other}

    def __ror__(self, other: Mapping[str, Any]) -> dict[str, Any]:
        return {**other, **self}

    def __repr__(self) -> str:
        return repr(dict(self))


class WatchedCodeSet(CodeSet):
    """Stands in for a code set through one check, so that no route to a figure goes unrecorded."""

    def __init__(self, watched: CodeSet) -> None:
        vars(self).update(name=watched.name, editions=watched.editions, base=watched.base)
        self._watched = watched
        self._rules: dict[str, Rule] = {}
        self._tables: dict[Edition, Mapping[str, Any]] = {}
        self._read: dict[str, Read] = {}
        self._lookups: dict[tuple[Argument, ...], None] = {}
        self._read_whole = False

    @property
    def parameters(self) -> Mapping[str, Mapping[str, float]]:
        self._read_whole = True
        return self._watched.parameters

    @property
    def tables(self) -> Mapping[str, Mapping[str, Any]]:
        self._read_whole = True
        return self._watched.tables

    def parameters_of(self, rule: Rule) -> dict[str, float]:
        self._rules[rule.id] = rule
        return self._watched.parameters_of(rule)

    def tables_of(self, edition: Edition) -> Mapping[str, Any]:
        return WatchedTable(self._plain_tables(edition), self._read.setdefault(edition.plugin, {}))

    def look_up(self, edition: Edition, name: str, *arguments: Argument) -> Any:
        self._lookups[edition.plugin, name, *arguments] = None
        return edition.lookups[name](self._plain_tables(edition), *arguments)

    def record(self, editions: list[Edition], designed_to: str | None, versions: Mapping[str, str]) -> dict[str, Any]:
        """The value of `Report.consulted`."""
        return {
            "format": FORMAT,
            "editions": {edition.plugin: edition.id for edition in editions},
            "versions": dict(versions),
            "designed_to": designed_to,
            "everything": self._read_whole,
            "rules": sorted(id for id, rule in self._rules.items() if rule.parameters),
            "tables": {plugin: _plain(read) for plugin, read in sorted(self._read.items()) if read},
            "lookups": sorted(map(list, self._lookups), key=repr),
            "amended": sorted(self._amended(), key=lambda entry: entry[0]),
        }

    def _plain_tables(self, edition: Edition) -> Mapping[str, Any]:
        if edition not in self._tables:
            self._tables[edition] = self._watched.tables_of(edition)
        return self._tables[edition]

    def _amended(self) -> Iterator[list[Any]]:
        """Each amended figure that was read: its place in the set, the edition's own value, and the set's."""
        for id, figures in self._watched.parameters.items():
            own = self._rules[id].parameters if id in self._rules else {}
            for name, figure in figures.items():
                if name in own and own[name] != figure:
                    yield [["parameters", id, name], own[name], figure]
        for edition in self._tables:
            changes, read = self._watched.tables.get(edition.plugin, {}), self._read.get(edition.plugin, {})
            yield from _amended_entries(["tables", edition.plugin], edition.tables, changes, read)


def _plain(read: Read) -> Read:
    """In order, and with keys that are plain text, since an enumeration's member may have served as one."""
    if ALL_KEYS in read:
        return {ALL_KEYS: True}
    return {str.__str__(key): _plain(own) if isinstance(own, dict) else own for key, own in sorted(read.items())}


def _amended_entries(
    place: list[str], own: Mapping[str, Any], changes: Mapping[str, Any], read: Read | bool
) -> Iterator[list[Any]]:
    for key, entry in changes.items():
        inside = read if isinstance(read, bool) else ALL_KEYS in read or read.get(key, False)
        if inside is not False and isinstance(entry, Mapping):
            yield from _amended_entries([*place, key], own.get(key, {}), entry, inside)
        elif inside is not False and _listed(own.get(key)) != entry:
            yield [[*place, key], _listed(own.get(key)), entry]


def _listed(entry: object) -> object:
    return [_listed(item) for item in entry] if isinstance(entry, list | tuple) else entry
