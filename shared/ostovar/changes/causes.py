"""Why two reports differ, from the root cause down."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from ostovar.changes.figures import arrow, explain, few, some
from ostovar.changes.matching import Entry, Side
from ostovar.changes.revisions import revised
from ostovar.report.notation import plain_symbol
from ostovar.report.report import Report
from ostovar.rules.declaration import Rule
from ostovar.rules.findings import Status
from ostovar.text import Text, say

CauseKind: TypeAlias = Literal["edition", "amendment", "version", "model", "demand"]


@dataclass(frozen=True)
class Cause:
    kind: CauseKind
    text: Text
    rule: str | None = None
    """The rule whose figures it gives."""


def find_causes(old: Side, new: Side) -> list[Cause]:
    return [
        *(Cause("edition", text) for text in _editions(old, new)),
        *(Cause("amendment", text) for text in few(list(_amendments(old, new)))),
        *(Cause("version", text) for text in _versions(old.report, new.report)),
        *(Cause("model", text) for text in revised(old.report, new.report)),
        *_demands(old, new),
    ]


def _editions(old: Side, new: Side) -> Iterator[Text]:
    before, after = (
        {rule.edition.plugin: rule.edition for rule in side.rules.values() if rule.edition.id} for side in (old, new)
    )
    at_work = {
        block.rule.edition.plugin
        for side in (old, new)
        for block in side.report.findings
        if set(block.status) != {Status.NOT_APPLICABLE}
    }
    for plugin, edition in after.items():
        if plugin in at_work and plugin in before and before[plugin].id != edition.id:
            yield say("{old} gives way to {new}", old=before[plugin].title, new=edition.title)


def _versions(old: Report, new: Report) -> Iterator[Text]:
    names = [name for name in {**old.versions, **new.versions} if old.versions.get(name) != new.versions.get(name)]
    steps: dict[str, list[str]] = {}
    for name in names:
        steps.setdefault(f"{old.versions.get(name, '–')} → {new.versions.get(name, '–')}", []).append(name)
    for change, own in steps.items():
        yield say("Version of {names}: {change}", names=", ".join(own), change=change)


def _amendments(old: Side, new: Side) -> Iterator[Text]:
    before, after = (
        {tuple(place): (own, amended) for place, own, amended in (side.report.consulted or {}).get("amended", ())}
        for side in (old, new)
    )
    for place, (own, _) in {**before, **after}.items():
        was, now = (side[place][1] if place in side else own for side in (before, after))
        if was == now:
            continue
        rule = (new.rules.get(place[1]) or old.rules.get(place[1])) if place[0] == "parameters" else None
        if rule and rule.formula and place[2] in rule.formula.named:
            unit = rule.formula.nodes[rule.formula.named[place[2]]].unit
            change = f"{plain_symbol(place[2])} {arrow(was, now, unit)}"
            yield say("{title}, clause {clause}: {change}", title=rule.title, clause=rule.clause, change=change)
        else:
            yield say("The code set amends {change}", change=f"{'.'.join(place[1:])} {_entries(was, now)}")


def _entries(was: Any, now: Any) -> str:
    if all(isinstance(one, int | float) and not isinstance(one, bool) for one in (was, now)):
        return arrow(was, now)
    return f"{'–' if was is None else was} → {'–' if now is None else now}"


def _demands(old: Side, new: Side) -> Iterator[Cause]:
    """The earthquake first: it is what an edition or an amendment most often moves."""
    drivers = [rule for id, rule in new.rules.items() if rule.traits.drives and id in old.rules]
    for rule in sorted(drivers, key=lambda rule: not rule.traits.hazard):
        pairs = [(name, old.entries[rule.id].get(name), after) for name, after in new.entries[rule.id].items()]
        told = {name: text for name, before, after in pairs if before and (text := _told(before, after))}
        for text, _ in Counter(told.values()).most_common(2 if len(pairs) <= 2 else 1):
            yield _demand(rule, text, [name for name, own in told.items() if own == text], len(pairs))


def _told(before: Entry, after: Entry) -> Text | None:
    return after.message if before.values and not after.values else explain(before, after)


def _demand(rule: Rule, change: Text, subjects: Sequence[str], count: int) -> Cause:
    title = rule.title
    if len(subjects) < count:
        title = say("{title} ({names})", title=title, names=some(subjects))
    return Cause("demand", say("{title}: {change}", title=title, change=change), rule.id)
