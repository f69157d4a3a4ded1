"""Texts and names in a row, in both languages."""

from collections.abc import Iterable

from ostovar.text import Text


def joined(parts: Iterable[str | Text], by: str = ", ") -> Text:
    """In Persian, a comma or a semicolon takes its own form, and a name keeps its own direction."""
    own = [one if isinstance(one, Text) else Text(one, f"\u2068{one}\u2069") for one in parts]
    persian = by.replace(",", "،").replace(";", "؛")
    return Text(by.join(one.en for one in own), persian.join(one.say("fa") for one in own))
