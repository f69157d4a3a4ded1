"""A difference as lines of text, for a terminal."""

from collections.abc import Iterator

from ostovar.changes.difference import LABELS, Change, Difference, RuleChange
from ostovar.report.labels import KIND, STATUS
from ostovar.text import Language, Text, joined, say

_MOST_CHECKS, _MOST_MOVED = 3, 5
_QUIET = (Change.ADDED, Change.REMOVED)
_Line = tuple[int, Text]
_BLANK: _Line = 0, Text("")


def describe(difference: Difference, language: Language) -> str:
    lines = (("  " * depth + text.say(language)).rstrip() for depth, text in _lines(difference))
    # Names come from users' files, and must not steer the terminal.
    return "\n".join("".join(" " if ord(c) < 32 or 127 <= ord(c) < 160 else c for c in line) for line in lines)


def _lines(difference: Difference) -> Iterator[_Line]:
    before, after = difference.before, difference.after
    yield (
        0,
        say(
            "{name}: {before} under {old}, {after} under {new}",
            name=difference.name, before=STATUS[before.verdict], old=before.codes, after=STATUS[after.verdict],
            new=after.codes,
        ),
    )  # fmt: skip
    yield 0, say("Largest ratio: {change}", change=_ratios(before.ratio, after.ratio))
    if after.not_verified:
        yield 0, say("Not verified: {topics}", topics=", ".join(after.not_verified))
    yield 0, _counted(difference.counts) if any(difference.counts.values()) else say("No check changed its status.")
    if difference.why:
        yield from (_BLANK, (0, say("Why")), *((1, cause.text) for cause in difference.why))
    told = [rule for rule in difference.rules if rule.checks and rule.checks[0].change not in _QUIET]
    said: set[Text] = set()
    for rule in told:
        yield from _rule(rule, said)
    if moved := [rule for rule in difference.rules if rule not in told and rule.ratio_after and rule.ratio_before]:
        yield from (_BLANK, (0, say("The largest of the other ratios that moved")))
        for rule in sorted(moved, key=lambda rule: -(rule.ratio_after or 0))[:_MOST_MOVED]:
            yield 1, say("{title}: {change}", title=rule.title, change=_ratios(rule.ratio_before, rule.ratio_after))


def _rule(rule: RuleChange, said: set[Text]) -> Iterator[_Line]:
    clauses = " → ".join(dict.fromkeys(filter(None, (rule.clause_before, rule.clause_after))))
    title = say("{title} ({names})", title=rule.title, names=", ".join(filter(None, (rule.rule, clauses))))
    yield from (
        _BLANK,
        (0, say("{title}: {change}", title=KIND[rule.kind], change=title) if rule.kind in KIND else title),
    )
    yield 1, _counted(rule.counts)
    yield from ((1, text) for text in rule.why if text not in said)
    said.update(text for text in rule.why if rule.checks[0].ratio_after is None)
    for check in (check for check in rule.checks[:_MOST_CHECKS] if check.ratio_after or check.ratio_before):
        yield 2, say("{title}: {change}", title=check.subject, change=_ratios(check.ratio_before, check.ratio_after))


def _counted(counts: dict[str, int]) -> Text:
    return joined([say("{title}: {change}", title=LABELS[change], change=n) for change, n in counts.items() if n])


def _ratios(before: float | None, after: float | None) -> str:
    return " → ".join("–" if ratio is None else f"{ratio:.2f}" for ratio in (before, after))
