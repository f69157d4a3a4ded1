"""Says how the figures of one check changed: "A 0.30 → 0.35, so V +17%"."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from ostovar.changes.matching import Entry
from ostovar.report.notation import plain_number, plain_symbol
from ostovar.report.unit_systems import KN_MM
from ostovar.rules.arithmetic import compute
from ostovar.rules.formula import Formula
from ostovar.text import Text, joined, say

NOTICEABLE = 0.005
"""A smaller relative change is not told."""
_MOST, _MOST_NAMES, _MOST_LINES = 3, 4, 6
_Values = Mapping[str, float]


def explain(before: Entry, after: Entry) -> Text | None:
    """The inputs that moved the result most, and the result. None where nothing moved, or a side has no figures."""
    old_rule, rule, old, new = before.block.rule, after.block.rule, before.values, after.values
    if not (old and new and rule.formula and old_rule.formula):
        return None
    formula, alike = rule.formula, rule.formula.nodes == old_rule.formula.nodes
    result = formula.nodes[formula.results[0]].name if formula.form == "info" else ""
    comparable = [
        name for name in formula.named if name in old and _unit(old_rule.formula, name) == _unit(formula, name)
    ]
    moved = [name for name in comparable if name != result and differ(old[name], new[name])]
    given = {node.name for node in formula.inputs}
    # In a check, a flag marks the cell that governs, and explains nothing.
    inputs = [node.name for node in formula.inputs if node.name in moved and (result or node.op != "flag")]
    # An input that matters from one side only is most often offset by another, as a period's factor by its exponent.
    backward, forward = _weightiest(formula, old, new, inputs), _weightiest(old_rule.formula, new, old, inputs)
    names = ([name for name in backward if name in forward] or backward or (inputs if alike else []))[:_MOST]
    if not alike:
        names += [name for name in moved if name not in given and formula.named[name] < max(formula.results)][-1:]
    steps = [plain(step(name, old[name], new[name], _unit(formula, name))) for name in names]
    causes = joined(steps if alike else [say("another formula"), *steps])
    if result not in comparable:
        return causes if names else None
    level = old_rule.traits.to_strength / rule.traits.to_strength
    if level != 1:
        raised = level * old[result]
        effect = say(
            "{step}, which is {change} with both at strength level",
            step=step(result, old[result], new[result], formula.unit),
            change=percent(raised, new[result]) if differ(raised, new[result]) else say("unchanged"),
        )
    elif not differ(old[result], new[result]):
        return None
    elif formula.unit and old[result]:
        sizes = arrow(old[result], new[result], formula.unit)
        effect = plain(f"{plain_symbol(result)} {percent(old[result], new[result])} ({sizes})")
    else:
        effect = plain(step(result, old[result], new[result], formula.unit))
    return say("{causes}, so {effect}", causes=causes, effect=effect) if causes.en else effect


def differ(old: float, new: float) -> bool:
    return abs(new - old) > NOTICEABLE * max(abs(old), abs(new))


def percent(old: float, new: float) -> str:
    share = 100 * (new / old - 1) if old else math.inf
    return f"{share:+.{0 if abs(share) >= 0.95 else 1}f}%".replace("-", "−")


def step(name: str, old: float, new: float, unit: str) -> str:
    return f"{plain_symbol(name)} {arrow(old, new, unit)}"


def arrow(old: float | None, new: float | None, unit: str = "") -> str:
    """Both with the same decimals, and with as many digits as tell them apart: `0.30 → 0.35`."""
    if old is None or new is None:
        return " → ".join("–" if value is None else KN_MM.text(value, unit, 3) for value in (old, new))
    sizes = [KN_MM.number(value, unit) for value in (old, new)] if unit else [old, new]
    digits = 4 if max(map(abs, sizes)) >= 1000 else 3
    while digits < 9 and len({plain_number(size, digits) for size in sizes}) == 1:
        digits += 1
    figures = [plain_number(size, digits) for size in sizes]
    if all("." in figure and "×" not in figure for figure in figures):
        decimals = max(len(figure.partition(".")[2]) for figure in figures)
        figures = [figure.ljust(figure.index(".") + 1 + decimals, "0") for figure in figures]
    return f"{figures[0]} → {figures[1]} {KN_MM.label(unit) if unit else ''}".rstrip()


def some(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMES]) + (", …" if len(names) > _MOST_NAMES else "")


def few(lines: list[Text]) -> list[Text]:
    if len(lines) <= _MOST_LINES:
        return lines
    last = joined([lines[_MOST_LINES - 1], say("and {count} more", count=len(lines) - _MOST_LINES)])
    return [*lines[: _MOST_LINES - 1], last]


def plain(notation: str) -> Text:
    """It reads from left to right in both languages."""
    return Text(notation, f"\u2066{notation}\u2069")


def _unit(formula: Formula, name: str) -> str:
    return formula.nodes[formula.named[name]].unit


def _weightiest(formula: Formula, old: _Values, new: _Values, names: Sequence[str]) -> list[str]:
    """Puts each old value back into the new formula, alone, and ranks the names by what that does to the result."""
    trials = {node.name: np.full(len(names) + 1, new[node.name]) for node in formula.inputs}
    if not trials.keys() & names:
        return []
    for at, name in enumerate(names):
        if name in trials:
            trials[name][at] = old[name]
    with np.errstate(all="ignore"):
        values = compute(formula, trials)
        sizes = values[formula.results[0]] / (values[formula.results[1]] if formula.form == "check" else 1)
        sizes = np.broadcast_to(sizes, len(names) + 1)
        effects = np.nan_to_num(abs(sizes[:-1] - sizes[-1]) / np.maximum(abs(sizes[:-1]), abs(sizes[-1])))
    return [names[at] for at in np.argsort(-effects, kind="stable").tolist() if effects[at] > NOTICEABLE]
