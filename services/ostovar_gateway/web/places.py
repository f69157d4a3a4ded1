"""The cities that the upload form suggests. A plugin offers them as `data/cities.csv` and `data/latin.csv`."""

import csv
import re
from functools import cache
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from ostovar.text import Language, fold

_ALPHABET = {letter: place for place, letter in enumerate(" آابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهی")}


class City(NamedTuple):
    name: str
    province: str


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", fold(name).casefold())


@cache
def _rows(file: str) -> list[list[str]]:
    rows: list[list[str]] = []
    for plugin in metadata.entry_points(group="ostovar"):
        # Asking where it lies runs none of its code, which may be broken.
        spec = find_spec(plugin.module.partition(".")[0])
        for path in (Path(folder, "data", file) for folder in (spec and spec.submodule_search_locations) or ()):
            if path.is_file():
                rows += list(csv.reader(path.read_text(encoding="utf-8").splitlines()))[1:]
    return rows


@cache
def cities() -> list[City]:
    return list(dict.fromkeys(City(*row[:2]) for row in _rows("cities.csv")))


@cache
def provinces() -> list[str]:
    return sorted({city.province for city in cities()})


@cache
def _latin() -> dict[str, str]:
    return {_key(persian): latin for latin, persian in reversed(_rows("latin.csv"))}


@cache
def _persian() -> dict[str, str]:
    return {_key(latin): persian for latin, persian in _rows("latin.csv")}


def spelled(name: str | None, language: Language) -> str:
    """In the page's own script, where the list has it."""
    return (_latin() if language == "en" else _persian()).get(_key(name or ""), name or "")


def named(city: str) -> list[City]:
    """A town with a second name, which stands in brackets, is found by either."""
    wanted = _key(spelled(city, "fa"))
    return [one for one in cities() if wanted in map(_key, (one.name, *one.name.split("(")))]


def suggestions(language: Language) -> list[tuple[str, str]]:
    """Each city with its province. In English, those with a Latin spelling come first under it."""
    own = [(city.name, spelled(city.province, language)) for city in cities()]
    latin = [(spelled(name, language), province) for name, province in own if spelled(name, language) != name]
    return [*latin, *own]


def order(name: str) -> list[int]:
    """Unicode puts پ, چ, ژ, ک and گ after the Arabic letters."""
    return [_ALPHABET.get(letter, ord(letter) + len(_ALPHABET)) for letter in name]
