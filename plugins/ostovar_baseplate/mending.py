"""For a design: puts designed base plates in the place of those of a project's that fail."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import yaml

from ostovar.plugin import Attempt, BasePlate, Detailing, Kind, Offer, Run, Status, Tried, hook
from ostovar_baseplate import hooks
from ostovar_baseplate.asd.edition import ASD
from ostovar_baseplate.bases import Survey
from ostovar_baseplate.demand.forces import Demand
from ostovar_baseplate.design.types import Design
from ostovar_baseplate.lrfd.edition import LRFD

_MATERIALS = {"plate": ("Fy",), "rods": ("Fu", "Fy", "ductile"), "concrete": ("fc", "grout", "cracked", "pedestal")}
_FOOTING = ("length", "width", "depth", "area_ratio")


@hook.candidates(ASD, LRFD)
def base_plates(run: Run) -> Iterator[Offer]:
    checks = (hooks.check_labels, hooks.check_given_plates, hooks.check_designed_plates)
    yield Detailing("base_plates", checks, _mend, reworks=(Survey, Demand, Design), rests_on_others=True)


def _mend(typed: Any, attempt: Attempt) -> Any:
    # The model has the column that the design chose.
    entries = [
        {key: own for key, own in one.items() if key != "column"}
        for one in (typed if isinstance(typed, list) else [typed])
    ]
    tried = attempt(entries)
    if not (failing := _subjects(tried, (Status.FAIL,)) | _outgrown(tried)):
        had_columns = any("column" in one for one in (typed if isinstance(typed, list) else [typed]))
        return entries if had_columns and not _subjects(tried, (Status.MISSING_DATA,)) else typed
    named = [BasePlate.model_validate(one).supports for one in entries]
    listed = {label for own in named if own != "all" for label in own}
    unsound = [bool(failing - listed if own == "all" else failing & set(own)) for own in named]
    # The given block is kept if a plate can be found for it. No other reaches beyond a described foundation.
    for footing in (_FOOTING, ()):
        asked = [_unsized(one, footing) if bad else one for one, bad in zip(entries, unsound, strict=True)]
        designed = _designed(attempt(asked))
        if failing <= {label for one in designed for label in one["supports"]}:
            redone = {label for own, bad in zip(named, unsound, strict=True) if bad for label in own}
            everywhere = any(bad and own == "all" for own, bad in zip(named, unsound, strict=True))
            sound = [one for one, bad in zip(entries, unsound, strict=True) if not bad]
            return sound + [one for one in designed if everywhere or not redone.isdisjoint(one["supports"])]
    return typed


def _subjects(tried: Tried, statuses: Sequence[Status]) -> set[str]:
    own = (block for block in tried.findings if block.rule.kind is Kind.CODE and block.basis is None)
    return {name for one in own for name, status in zip(one.subjects, one.status, strict=True) if status in statuses}


def _outgrown(tried: Tried) -> set[str]:
    """A plate that its new column does not fit on has no answer under the rules of its strength."""
    blocks = [block for block in tried.findings if block.rule.id == "baseplate.bearing"]
    return _subjects(Tried(blocks, {}), (Status.MISSING_DATA, Status.UNSUPPORTED, Status.ERROR))


def _unsized(entry: Mapping[str, Any], footing: Sequence[str]) -> dict[str, Any]:
    kept = {key: entry[key] for key in ("supports", "method", "frames") if key in entry}
    for part, fields in _MATERIALS.items():
        wanted = (*fields, *footing) if part == "concrete" else fields
        if own := {key: value for key, value in (entry.get(part) or {}).items() if key in wanted}:
            kept[part] = own
    return kept


def _designed(tried: Tried) -> list[dict[str, Any]]:
    schedule = tried.schedules.get("baseplate.entries")
    return [yaml.load(str(row["yaml"]), yaml.BaseLoader)[0] for row in (schedule.records() if schedule else [])]
