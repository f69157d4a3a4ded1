"""Writes docs/rules.md from the installed rules: `python -m verification.catalogue`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from ostovar.plugin import Footing, Rule
from ostovar.rules.registry import installed

PAGE = Path(__file__).parents[1] / "docs" / "rules.md"
_PLUGINS = {
    "gravity": "Loads",
    "seismic": "Earthquake",
    "concrete": "Concrete and foundations",
    "steel": "Steel",
    "baseplate": "Base plates",
}
_INTRODUCTION = """\
# Rule catalogue

`make catalogue` writes this page from the rules themselves. `ostovar rule ID` shows a rule's inputs and runs it.

Each cell gives the clause, with `?` where its number is unconfirmed, and the rule's footing in that edition:

| footing | meaning |
|---|---|
| verified | a test holds it to a worked or published value |
| sourced | it was read in a named source, which is not the official text |
| recalled | it was written from memory of the code. Confirm it before you rely on it |

Rules of kind `code` decide the verdict. The others are marked as audit or advice.
"""


def page() -> str:
    rules = [rule for rule in installed().rules if rule.edition.plugin in _PLUGINS]
    editions = list(dict.fromkeys(rule.edition for rule in rules))
    lines = [_INTRODUCTION, _row("edition", "title", *Footing), _row(*["---"] * (2 + len(Footing)))]
    for edition in sorted(editions, key=lambda edition: (list(_PLUGINS).index(edition.plugin), edition.id)):
        counts = Counter(rule.footing for rule in rules if rule.edition is edition)
        lines.append(_row(f"`{edition.id}`", edition.title.en, *(counts[footing] for footing in Footing)))
    for plugin, title in _PLUGINS.items():
        lines += ["", f"## {title}", "", *_table([rule for rule in rules if rule.edition.plugin == plugin])]
    return "\n".join(lines) + "\n"


def _table(rules: Sequence[Rule]) -> Iterator[str]:
    editions = sorted({rule.edition.id for rule in rules})
    yield _row("rule", "title", *(f"`{edition}`" for edition in editions))
    yield _row(*["---"] * (2 + len(editions)))
    by_edition = {(rule.id, rule.edition.id): rule for rule in rules}
    for id, rule in sorted({rule.id: rule for rule in rules}.items()):
        title = rule.title.en + ("" if rule.kind == "code" else f" ({rule.kind})")
        yield _row(f"`{id}`", title, *(_cell(by_edition.get((id, edition))) for edition in editions))


def _cell(rule: Rule | None) -> str:
    if rule is None:
        return ""
    return f"{rule.clause}{'' if rule.clause_confirmed else '?'}, {rule.footing}".removeprefix(", ")


def _row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
