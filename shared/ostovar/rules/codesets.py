"""Code sets: one edition per plugin, with amendments to its parameters and tables."""

import hashlib
import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from ostovar.errors import InputError, did_you_mean
from ostovar.readers.yaml_text import Document, FieldPath, read_document
from ostovar.rules.declaration import Edition, Rule
from ostovar.rules.registry import Registry, installed
from ostovar.text import fold
from ostovar.units import NUMBER, Dimension, parse_quantity, unit

DEFAULT_CODE_SET = "ir-1401"
_KEYS = ("name", "extends", "editions", "parameters", "tables")


@dataclass(frozen=True, eq=False)
class CodeSet:
    name: str
    editions: Mapping[str, str] = field(default_factory=dict)
    """The edition's id, by plugin."""
    parameters: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """Amended figures in SI, by rule."""
    tables: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """Amended entries, by plugin."""
    base: str = ""
    """The installed set that it extends, at whatever remove. An installed set has its own name here."""

    @cached_property
    def digest(self) -> str:
        content = json.dumps([self.name, self.editions, self.parameters, self.tables], sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()

    def in_force(self, registry: Registry) -> list[Edition]:
        """The editions that it names, in its order, then those of other plugins that have only one."""
        named = [e for pair in self.editions.items() for e in registry.editions if (e.plugin, e.id) == pair]
        others = [edition for edition in registry.editions if edition.plugin not in self.editions]
        return named + [e for e in others if len({other.id for other in others if other.plugin == e.plugin}) == 1]

    def rules(self, registry: Registry) -> dict[str, Rule]:
        editions = self.in_force(registry)
        return {rule.id: rule for edition in editions for rule in registry.rules if rule.edition is edition}

    def parameters_of(self, rule: Rule) -> dict[str, float]:
        return {**rule.parameters, **self.parameters.get(rule.id, {})}

    def tables_of(self, edition: Edition) -> Mapping[str, Any]:
        return _merged(edition.tables, self.tables.get(edition.plugin, {}))

    def look_up(self, edition: Edition, name: str, *arguments: str | float | bool | None) -> Any:
        return edition.lookups[name](self.tables_of(edition), *arguments)

    def to_json(self) -> bytes:
        """The whole set, with what it inherits. Keep the bytes as they are: the order of their keys matters."""
        parts = {key: getattr(self, key) for key in ("name", "base", "editions", "parameters", "tables")}
        return json.dumps({"format": 1, **parts}, ensure_ascii=False).encode()

    @staticmethod
    def from_json(data: bytes | str) -> "CodeSet":
        """The set that `to_json` wrote, with the same digest. It is not held against the installed plugins again."""
        parts = json.loads(data)
        return CodeSet(parts["name"], parts["editions"], parts["parameters"], parts["tables"], parts["base"])


def code_set(name: str, registry: Registry | None = None) -> CodeSet:
    """The installed code set with this name."""
    registry = registry or installed()
    if name not in registry.code_sets:
        raise InputError(_no_such_set(name, registry), field="codes")
    found = _Reader(read_document(registry.code_sets[name].read_bytes(), f"{name}.yaml"), registry).read()
    return replace(found, base=found.name)


def read_code_set(path: str | PathLike[str], registry: Registry | None = None) -> CodeSet:
    """An organisation's own code set, from its YAML file."""
    try:
        data = Path(path).read_bytes()
    except OSError as fault:
        raise InputError(f"the code set cannot be read: {fault.strerror}.", str(path)) from fault
    return parse_code_set(data, Path(path).name, registry=registry)


def parse_code_set(
    data: bytes | str, file: str = "code set", *, own: Iterable[CodeSet] = (), registry: Registry | None = None
) -> CodeSet:
    """An organisation's own code set, from YAML in memory. An `InputError` names `file` and the line.

    It may extend an installed set, or one of `own`.
    """
    document = read_document(data.encode(errors="replace") if isinstance(data, str) else data, file)
    return _Reader(document, registry or installed(), {one.name: one for one in own}).read_own()


def _no_such_set(name: str, registry: Registry) -> str:
    return f"there is no code set '{name}'. The installed ones are {', '.join(sorted(registry.code_sets))}."


def _merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = _merged(merged[key], value) if both_tables else value
    return merged


@dataclass
class _Reader:
    """Refuses an amendment that would change nothing: a mistyped key must not leave the old limit in force."""

    document: Document
    registry: Registry
    own: Mapping[str, CodeSet] = field(default_factory=dict)

    def read_own(self) -> CodeSet:
        top = self._mapping(self.document.data, (), _KEYS)
        for key in ("name", "extends"):
            if not isinstance(top.get(key), str) or not top[key]:
                raise self.document.error(f"a code set needs it: `name: ours`, `extends: {DEFAULT_CODE_SET}`.", key)
        if top["name"] in self.registry.code_sets:
            raise self.document.error(f"'{top['name']}' is an installed set. Give yours another name.", "name")
        editions = self.registry.editions
        for plugin, id in self._mapping(top.get("editions"), ("editions",), {e.plugin for e in editions}).items():
            self._known(str(id), ("editions", plugin), {e.id for e in editions if e.plugin == plugin})
        return self.read()

    def read(self) -> CodeSet:
        top = self._mapping(self.document.data, (), _KEYS)
        base = self._extended(top["extends"]) if "extends" in top else CodeSet("")
        chosen = CodeSet(top["name"], {**base.editions, **self._mapping(top.get("editions"), ("editions",))})
        tables = {edition.plugin: edition.tables for edition in chosen.in_force(self.registry)}
        return CodeSet(
            chosen.name,
            chosen.editions,
            _merged(base.parameters, self._parameters(top.get("parameters"), chosen.rules(self.registry))),
            _merged(base.tables, self._table(top.get("tables"), tables, ("tables",))),
            base.base,
        )

    def _extended(self, name: str) -> CodeSet:
        if name in self.registry.code_sets:
            return code_set(name, self.registry)
        if name not in self.own:
            yours = f" Your own are {', '.join(sorted(self.own))}." if self.own else ""
            raise self.document.error(_no_such_set(name, self.registry) + yours, "extends")
        return self.own[name]

    def _parameters(self, typed: object, rules: Mapping[str, Rule]) -> dict[str, dict[str, float]]:
        amended: dict[str, dict[str, float]] = {}
        for id, figures in self._mapping(typed, ("parameters",), rules).items():
            rule, place = rules[id], ("parameters", id)
            units = {node.name: node.unit for node in rule.inputs}
            amended[id] = {
                name: self._quantity(figure, unit(units[name]).dimension, (*place, name))
                for name, figure in self._mapping(figures, place, rule.parameters).items()
            }
        return amended

    def _table(self, typed: object, base: Mapping[str, Any], place: FieldPath) -> dict[str, Any]:
        entries = self._mapping(typed, place, base or None)
        return {key: self._entry(value, base.get(key), (*place, key)) for key, value in entries.items()}

    def _entry(self, typed: object, base: object, place: FieldPath) -> object:
        if isinstance(base, Mapping) or (base is None and isinstance(typed, Mapping)):
            return self._table(typed, base or {}, place)
        if isinstance(base, list | tuple):
            if not isinstance(typed, list):
                raise self.document.error("it needs a list.", *place)
            return [self._entry(item, base[0] if base else None, (*place, at)) for at, item in enumerate(typed)]
        if isinstance(base, StrEnum):
            self._known(fold(str(typed)), place, list(type(base)))
            return fold(str(typed))
        if isinstance(base, str):
            return str(typed)
        number = self._quantity(typed, NUMBER, place)
        return bool(number) if isinstance(base, bool) else number

    def _quantity(self, typed: object, dimension: Dimension, place: FieldPath) -> float:
        try:
            return parse_quantity({"true": "1", "false": "0"}.get(str(typed).lower(), str(typed)), dimension)
        except ValueError as fault:
            raise self.document.error(str(fault), *place) from fault

    def _mapping(self, typed: object, place: FieldPath, known: Collection[str] | None = None) -> Mapping[str, Any]:
        if typed is None:
            return {}
        if not isinstance(typed, Mapping):
            raise self.document.error("it needs `key: value` entries.", *place)
        if known is not None:
            for key in typed:
                self._known(key, (*place, key), known)
        return typed

    def _known(self, word: str, place: FieldPath, known: Collection[str]) -> None:
        if word not in known:
            advice = did_you_mean(word, known) or f" It has: {', '.join(sorted(known)) or 'nothing to amend'}."
            raise self.document.error(f"'{word}' is not known here.{advice}", *place)
