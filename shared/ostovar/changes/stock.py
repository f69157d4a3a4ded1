"""The difference of a whole stock, from its buildings' summaries."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from ostovar.changes.difference import Change

_VERDICTS = ("pass", "incomplete", "fail")
_MOST_CAUSES = 10


def sum_summaries(summaries: Iterable[Mapping[str, Any]]) -> dict[str, Any]:
    """Adds up `Difference.summary()` of many buildings, as plain JSON values.

    | key | what |
    |---|---|
    | `buildings`, `changed` | how many there are, and in how many a status changed |
    | `before`, `after` | buildings by verdict |
    | `verdicts` | buildings by verdict before, then by verdict after |
    | `newly_failing`, `newly_passing`, `newly_incomplete` | buildings whose verdict became that |
    | `counts` | checks, by `Change` |
    | `rules` | `rule`, and the `buildings` and `checks` that newly fail it, the most buildings first |
    | `causes` | the commonest headlines, as `text` and `buildings` |
    """
    verdicts = {before: dict.fromkeys(_VERDICTS, 0) for before in _VERDICTS}
    counts, buildings, checks = Counter[str](), Counter[str](), Counter[str]()
    causes, changed = Counter[tuple[str, str]](), 0
    for summary in summaries:
        verdicts[summary["before"]][summary["after"]] += 1
        changed += summary["changed"]
        counts.update(summary["counts"])
        checks.update(summary["newly_failing_rules"])
        buildings.update(summary["newly_failing_rules"].keys())
        if headline := summary["headline"]:
            causes[headline["en"], headline["fa"]] += 1
    after = {verdict: sum(row[verdict] for row in verdicts.values()) for verdict in _VERDICTS}
    became = {verdict: after[verdict] - verdicts[verdict][verdict] for verdict in _VERDICTS}
    return {
        "buildings": sum(after.values()),
        "changed": changed,
        "before": {verdict: sum(row.values()) for verdict, row in verdicts.items()},
        "after": after,
        "verdicts": verdicts,
        "newly_failing": became["fail"],
        "newly_passing": became["pass"],
        "newly_incomplete": became["incomplete"],
        "counts": {change.value: counts[change] for change in Change},
        "rules": [
            {"rule": rule, "buildings": buildings[rule], "checks": checks[rule]}
            for rule in sorted(buildings, key=lambda rule: (-buildings[rule], -checks[rule], rule))
        ],
        "causes": [
            {"text": {"en": en, "fa": fa}, "buildings": count}
            for (en, fa), count in sorted(causes.items(), key=lambda one: (-one[1], one[0]))[:_MOST_CAUSES]
        ],
    }
