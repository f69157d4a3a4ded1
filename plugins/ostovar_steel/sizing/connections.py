"""Sizes the types of connection that a project describes. One that fails becomes a type for each section it joins."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from typing import Any, NamedTuple

import numpy as np

from ostovar.plugin import NONE, Attempt, Findings, Run, Status
from ostovar_steel.connections.placing import Placed
from ostovar_steel.sizing.drafts import Draft
from ostovar_steel.sizing.remedies import REMEDIES, Fault, heed, supply

_ROUNDS = 30
_REMARK = re.compile(r"Connection (.+?)(?:: `(.+)`)?\.")
_FIELD = re.compile(r"connections\[(\d+)\]\.(.+)")
_HEEDED = ("web-part-size", "weld-size", "flange-plate-size", "splice-plate-size")


class _Type(NamedTuple):
    draft: Draft
    members: frozenset[str]
    """Those at its sites, if it has flange plates: some of their checks do not name it."""


def mend(run: Run, typed: Any, attempt: Attempt) -> Any:
    entries = typed if isinstance(typed, list) else [typed]
    placed, findings = run.need(Placed), attempt(typed).findings
    whole = [_type(run, placed, entry, placed.chosen == number) for number, entry in enumerate(entries)]
    if not (
        failing := {number for number, _, fault in _results(findings, whole) if not fault or fault.ratio > 1 + 1e-9}
    ):
        return typed
    types = [
        own
        for number, entry in enumerate(entries)
        for own in (_by_section(run, placed, entry, number, whole) if number in failing else [whole[number]])
    ]
    best = [(np.inf, one.draft.typed) for one in types]
    for _ in range(_ROUNDS):
        before = [deepcopy(one.draft.typed) for one in types]
        excess = _step(attempt(before).findings, types)
        best = [min(own, (excess[number], before[number]), key=lambda one: one[0]) for number, own in enumerate(best)]
        if before == [one.draft.typed for one in types]:
            break
    return [entry for _, entry in best]


def _step(findings: Sequence[Findings], types: Sequence[_Type]) -> dict[int, float]:
    """Mends each type's worst fault under every rule. Gives how far each was from passing."""
    excess, worst = defaultdict[int, float](float), dict[tuple[int, str, str], Fault]()
    for one in types:
        one.draft.checked()
    for number, question, fault in _results(findings, types):
        if fault is None:
            supply(types[number].draft, question)
            excess[number] += 1e3
            continue
        heed(types[number].draft, question, fault)
        if fault.ratio > worst.get((number, question, fault.part), Fault("", 1 + 1e-9, {})).ratio:
            worst[number, question, fault.part] = fault
    for (number, question, _), fault in worst.items():
        excess[number] += min(fault.ratio, 5) - 0.9
        REMEDIES[question](types[number].draft, fault)
    return excess


def _results(findings: Sequence[Findings], types: Sequence[_Type]) -> Iterator[tuple[int, str, Fault | None]]:
    """The type's number with the question and its result, or with the path of a field that it lacks."""
    numbers = {one.draft.drawn.name: number for number, one in enumerate(types)}
    for block in findings:
        question = block.rule.id.removeprefix("steel.")
        if question not in REMEDIES:
            continue
        if Status.MISSING_DATA in block.status and (lacking := _FIELD.fullmatch(block.missing_field or "")):
            yield int(lacking[1]) - 1, lacking[2], None
        wanted = np.isfinite(block.ratio) if question in _HEEDED else block.ratio > 1 + 1e-9
        for row in np.flatnonzero(wanted).tolist():
            subject, message = block.subjects[row], block.message[row]
            fault = Fault("", float(block.ratio[row]), {name: float(own[row]) for name, own in block.values.items()})
            if (said := message and _REMARK.fullmatch(message.en)) and said[1] in numbers and question != "panel-zone":
                yield numbers[said[1]], question, fault._replace(part=said[2] or "")
            elif name := max((one for one in numbers if subject.startswith(f"{one}.")), key=len, default=None):
                yield numbers[name], question, fault._replace(part=subject[len(name) + 1 :])
            else:
                yield from ((number, question, fault) for number, one in enumerate(types) if subject in one.members)


def _type(run: Run, placed: Placed, entry: Mapping[str, Any], sites: Any) -> _Type:
    draft, members = Draft(entry), np.r_[placed.sites.member[sites], placed.sites.column[sites]]
    is_rigid = draft.drawn.type == "flange-plates"
    return _Type(draft, frozenset(run.building.member_names(members[members != NONE]) if is_rigid else ()))


def _by_section(
    run: Run, placed: Placed, entry: Mapping[str, Any], number: int, whole: Sequence[_Type]
) -> Iterator[_Type]:
    building, drawn = run.building, whole[number].draft.drawn
    names = np.array([one.name for one in building.sections])
    own, sections = placed.chosen == number, names[building.members.section[placed.sites.member]]
    distinct = list(dict.fromkeys(sections[own].tolist()))
    if len(distinct) < 2:
        yield whole[number]
        return
    taken, members = {one.draft.drawn.name.casefold() for one in whole}, building.select()
    free = (name for n in range(1, 9999) if (name := f"{drawn.name}-{n}").casefold() not in taken)
    for section, name in zip(distinct, free, strict=False):
        part = {**entry, "name": name, "sections": [section]}
        if drawn.members:
            having = members[names[building.members.section[members]] == section]
            chosen = having[drawn.among(building, having)]
            part = {key: value for key, value in part.items() if key != "members"}
            part |= {"members": building.member_names(chosen)} if len(chosen) < len(having) else {}
        yield _type(run, placed, part, own & (sections == section))
