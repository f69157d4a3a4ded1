"""Puts a design into words: what changed, what it takes, and what is left."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import zip_longest
from typing import Any

import numpy as np

from ostovar.designing.outcome import Change, Quantity, Unmended
from ostovar.designing.parts import Parts
from ostovar.designing.pricing import amounts
from ostovar.designing.standard import Key
from ostovar.designing.trials import Sections
from ostovar.model.design_options import Prices
from ostovar.report.report import Report
from ostovar.rules.declaration import Kind
from ostovar.rules.findings import UNANSWERED, Findings, Status
from ostovar.text import Text, joined, say

_KINDS = {"columns": say("Columns"), "beams": say("Beams"), "braces": say("Braces"), "walls": say("Walls")}
_ITEMS = {
    "concrete": (say("Concrete"), "m3"),
    "formwork": (say("Formwork of frames and walls"), "m2"),
    "rebar": (say("Reinforcing bars"), "kg"),
    "steel": (say("Rolled steel"), "kg"),
    "built_up": (say("Built-up steel, plates and rods"), "kg"),
}
_FIELDS = {
    "connections": say("Connections"),
    "base_plates": say("Base plates"),
    "foundation": say("Foundation"),
    "steel_floors": say("Joists and stringers"),
}
_SELECTORS = ("name", "members", "sections", "storeys", "supports")


def changed_sections(parts: Parts, old: Sections, new: Sections, names: Mapping[str, str]) -> Iterator[Change]:
    """`names` are those of the members' sections in the revised files."""
    alike: dict[tuple[int, int, str, str], list[str]] = defaultdict(list)
    for part, section in sorted(new.items()):
        if section.entry is not None:
            name = parts.names[part]
            alike[
                list(_KINDS).index(parts.kinds[part]),
                parts.storeys[part],
                old[part].name,
                names.get(name, section.name),
            ].append(name)
    for (kind, storey, before, after), subjects in sorted(alike.items()):
        what = say(
            "{kind} of storey {storey}", kind=list(_KINDS.values())[kind], storey=parts.building.storeys[storey].name
        )
        yield Change(what, tuple(subjects), before, after)


def changed_entries(field: str, old: Any, new: Any) -> Iterator[Change]:
    """One for each entry of a field that differs, with the figures that do."""
    for place, before, after in _entries(field, old, new):
        was, now = dict(_leaves(before)), dict(_leaves(after))
        differing = [key for key in dict.fromkeys([*now, *was]) if was.get(key) != now.get(key)]
        if differing := [key for key in differing if key not in _SELECTORS]:
            sides = ("; ".join(f"{key}: {own[key]}" for key in differing if key in own) or None for own in (was, now))
            yield Change(_FIELDS.get(field, Text(field)), (place,), *sides)


def _entries(place: str, old: Any, new: Any) -> Iterator[tuple[str, Any, Any]]:
    """A named entry is set beside the one whose name starts its own; others beside that in their place."""
    if isinstance(new, list):
        olds = old if isinstance(old, list) else [old] if old else []
        for number, (before, after) in enumerate(zip_longest(olds, new), start=1):
            if name := isinstance(after, Mapping) and str(after.get("name", "")):
                named = (one for one in olds if name == str(one.get("name")) or name.startswith(f"{one.get('name')}-"))
                yield f"{place}: {name}", max(named, key=lambda one: len(str(one["name"])), default=None), after
            else:
                yield f"{place}: {number}", before or (olds[-1] if olds else None), after
    elif isinstance(new, Mapping) and any(isinstance(own, list) for own in new.values()):
        for key in {**new, **(old or {})}:
            yield from _entries(f"{place}.{key}", (old or {}).get(key), new.get(key))
    else:
        yield place, old, new


def _leaves(typed: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(typed, Mapping):
        for key, own in typed.items():
            yield from _leaves(own, f"{path}.{key}".lstrip("."))
    elif typed is not None:
        yield path, ", ".join(map(str, typed)) if isinstance(typed, list) else str(typed)


def quantities(before: Report, after: Report, prices: Prices) -> list[Quantity]:
    old, new = amounts(before), amounts(after)
    return [
        Quantity(item, title, unit, prices.by_item[item], round(float(old[item]), 3), round(float(new[item]), 3))
        for item, (title, unit) in _ITEMS.items()
        if max(old[item], new[item]) > 1e-3
    ]


def unmended(report: Report, tried: Collection[Key], kept: Collection[str]) -> list[Unmended]:
    """`tried` are the faults that sizes bear on, and `kept` the members that were to be left alone."""
    rows: dict[tuple[str, Status, Text], list[tuple[Findings, int]]] = defaultdict(list)
    for block in (block for block in report.findings if block.rule.kind is Kind.CODE):
        for row, (subject, status) in enumerate(zip(block.subjects, block.status, strict=True)):
            if status is Status.FAIL or status in UNANSWERED:
                why = _why(status, (block.rule.id, subject) in tried, subject in kept)
                rows[block.rule.id, status, why].append((block, row))
    found = []
    for (rule, status, why), own in rows.items():
        block, row = max(own, key=lambda one: np.nan_to_num(one[0].ratio[one[1]]))
        ratio, said = float(block.ratio[row]), block.message[row]
        reason = joined((why, said), " ") if said else why
        subjects = tuple(block.subjects[row] for block, row in own)
        found.append(
            Unmended(rule, block.rule.title, status.value, subjects, None if np.isnan(ratio) else ratio, reason)
        )
    return sorted(found, key=lambda one: one.status != Status.FAIL)


def _why(status: Status, tried: bool, kept: bool) -> Text:
    if status is Status.MISSING_DATA:
        return say("Sizes cannot mend this: the project must say more.")
    if status is not Status.FAIL:
        return say("Sizes cannot mend this: it could not be checked.")
    if kept:
        return say("These members were to be left alone.")
    if tried:
        return say("No size was found that passes within the limits.")
    return say(
        "No size that a design chooses mends this: change the system, the layout, a floor, a material or a load."
    )
