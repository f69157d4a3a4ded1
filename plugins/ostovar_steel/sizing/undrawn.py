"""Sizes the joists and stair stringers that the model does not draw."""

from copy import deepcopy
from typing import Any

from ostovar.plugin import Attempt, Status, shape_named
from ostovar_steel.sizing import stock

_OF_THE_SLAB = ("steel.floor-slab", "steel.shear-connectors")


def mend(typed: Any, attempt: Attempt) -> Any:
    """One that fails takes the next IPE until it passes. If none does, it stays as it was."""
    found = deepcopy(typed)
    listed = (found.get(key) or [] for key in ("joists", "stringers"))
    entries = {str(one.get("name")): one for own in listed for one in (own if isinstance(own, list) else [own])}
    first, spent = {name: one.get("section") for name, one in entries.items()}, set[str]()
    while failing := (_failing(attempt, found) & entries.keys()) - spent:
        for name in sorted(failing):
            shape = shape_named(str(entries[name].get("section")))
            stiffer = (
                one.name for one in stock.series("IPE") if shape and one.shape.properties.I33 > shape.properties.I33
            )
            entries[name]["section"] = next(stiffer, first[name])
            spent |= {name} if entries[name]["section"] == first[name] else set()
    return found


def _failing(attempt: Attempt, typed: Any) -> set[str]:
    blocks = (block for block in attempt(typed).findings if block.rule.id not in _OF_THE_SLAB)
    return {
        name for one in blocks for name, status in zip(one.subjects, one.status, strict=True) if status is Status.FAIL
    }
