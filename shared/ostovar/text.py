"""Text for people, in English and Persian."""

import tomllib
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files
from typing import Literal, TypeAlias

Language: TypeAlias = Literal["en", "fa"]
LANGUAGES: tuple[Language, ...] = ("en", "fa")

FOLDED = str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩٫−يىكۀةأإآ", "01234567890123456789.-ییکههااا")


@dataclass(frozen=True)
class Text:
    """One thing said in both languages. Without its Persian, the English stands in."""

    en: str
    fa: str = ""

    def say(self, language: Language) -> str:
        return (self.fa or self.en) if language == "fa" else self.en

    def __str__(self) -> str:
        return self.en


class Catalogue:
    """A package's translations: `locale/fa/*.toml`, each line `"English {name}" = "Persian {name}"`.

    Bind it to the name `say`, and call it with a literal: the test for missing translations looks for that.
    """

    def __init__(self, package: str) -> None:
        self._package = package

    @cached_property
    def entries(self) -> dict[str, str]:
        folder = files(self._package) / "locale" / "fa"
        sources = sorted(folder.iterdir(), key=lambda source: source.name) if folder.is_dir() else []
        return {
            english: persian
            for source in sources
            if source.name.endswith(".toml")
            for english, persian in tomllib.loads(source.read_text(encoding="utf-8")).items()
        }

    def __call__(self, template: str, /, **values: object) -> Text:
        persian = self.entries.get(template, template)
        isolated = {name: _Isolated(value) for name, value in values.items()}
        return Text(template.format_map(values), persian.format_map(isolated))


@dataclass(frozen=True)
class _Isolated:
    """Keeps a label or a signed number in its own order inside right-to-left text."""

    value: object

    def __format__(self, spec: str) -> str:
        if isinstance(self.value, Text):
            return self.value.say("fa")
        return f"\u2068{self.value:{spec}}\u2069"


def joined(parts: Iterable[str | Text], by: str = ", ") -> Text:
    """In Persian, a comma or a semicolon takes its own form, and a name keeps its own direction."""
    own = [one if isinstance(one, Text) else Text(one, f"\u2068{one}\u2069") for one in parts]
    persian = by.replace(",", "،").replace(";", "؛")
    return Text(by.join(one.en for one in own), persian.join(one.say("fa") for one in own))


def fold(typed: str) -> str:
    """Plain digits and Persian letter forms, without invisible marks: for matching what people type."""
    if typed.isascii():
        return typed.strip()
    plain = unicodedata.normalize("NFKC", typed).translate(FOLDED)
    return "".join(letter for letter in plain if unicodedata.category(letter) not in ("Cf", "Mn")).strip()


say = Catalogue("ostovar")
