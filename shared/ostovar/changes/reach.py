"""Whether a building's result can differ between two code sets. In doubt, it can."""

from collections.abc import Mapping, Sequence
from typing import Any

from ostovar.rules.codesets import CodeSet
from ostovar.rules.consulting import ALL_KEYS, FORMAT, Read
from ostovar.rules.declaration import Edition
from ostovar.rules.findings import Reason
from ostovar.rules.registry import Registry, installed
from ostovar.text import fold

_ABSENT = object()


def could_affect(
    consulted: Mapping[str, Any] | None, old_set: CodeSet, new_set: CodeSet, registry: Registry | None = None
) -> bool:
    """False only when the checks under `new_set` are sure to be those under `old_set`.

    `consulted` is `Report.consulted` of the building's check under `old_set`, or under an earlier set that was found
    not to affect it. It is True for None, for a record that cannot be read, and for other editions or versions.
    """
    try:
        return consulted is None or not _unaffected(consulted, old_set, new_set, registry or installed())
    except Exception:
        # A plugin's lookup may raise anything, and a stored record may be of another release.
        return True


def _unaffected(consulted: Mapping[str, Any], old: CodeSet, new: CodeSet, registry: Registry) -> bool:
    if consulted["format"] != FORMAT or consulted["versions"] != dict(registry.versions) or registry.broken:
        return False
    if old.digest == new.digest:
        return True
    in_force = old.in_force(registry)
    editions = {edition.plugin: edition for edition in in_force}
    return (
        not consulted["everything"]
        and dict(old.editions) == dict(new.editions)
        and consulted["editions"] == {plugin: edition.id for plugin, edition in editions.items()}
        and _designed_alike(consulted["designed_to"], old, new, registry)
        and _same_parameters(consulted["rules"], old, new, registry)
        and all(
            _same_entries(read, old.tables_of(editions[plugin]), new.tables_of(editions[plugin]))
            for plugin, read in consulted["tables"].items()
            if not _same(old.tables.get(plugin), new.tables.get(plugin))
        )
        and all(
            _same(_answer(old, editions[plugin], *asked), _answer(new, editions[plugin], *asked))
            for plugin, *asked in consulted["lookups"]
            if not _same(old.tables.get(plugin), new.tables.get(plugin))
        )
    )


def _designed_alike(designed_to: str | None, old: CodeSet, new: CodeSet, registry: Registry) -> bool:
    """A `designed_to` that is not installed is understood only by the set of that name."""
    if designed_to is None or _key(designed_to) in map(_key, registry.code_sets):
        return True
    return (_key(designed_to) == _key(old.name)) == (_key(designed_to) == _key(new.name))


def _key(name: str) -> str:
    return fold(name).casefold()


def _same_parameters(ids: Sequence[str], old: CodeSet, new: CodeSet, registry: Registry) -> bool:
    amended = [id for id in ids if old.parameters.get(id) != new.parameters.get(id)]
    rules = old.rules(registry) if amended else {}
    return all(old.parameters_of(rules[id]) == new.parameters_of(rules[id]) for id in amended)


def _same_entries(read: Read | bool, old: object, new: object) -> bool:
    if isinstance(read, bool) or ALL_KEYS in read or not (isinstance(old, Mapping) and isinstance(new, Mapping)):
        return _same(old, new)
    return all(_same_entries(inside, old.get(key, _ABSENT), new.get(key, _ABSENT)) for key, inside in read.items())


def _same(old: object, new: object) -> bool:
    """With the order of a table's keys, on which a hook that goes through it may depend."""
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        return list(old) == list(new) and all(_same(old[key], new[key]) for key in old)
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(map(_same, old, new))
    return bool(old == new)


def _answer(codes: CodeSet, edition: Edition, name: str, *arguments: Any) -> object:
    try:
        return codes.look_up(edition, name, *arguments)
    except Reason as reason:
        return reason.status, reason.field, reason.message
