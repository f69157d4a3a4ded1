"""The design base acceleration of a city, in any usual spelling."""

import csv
import re
from collections import defaultdict
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

from ostovar.plugin import MissingData, fold
from ostovar_seismic.text import say

_LEAST_A, _MOST_A = 0.1, 1.0
"""Beyond these, an amendment has a misplaced decimal point."""


class Place(NamedTuple):
    city: str
    province: str
    zone: str


def hazard_of(tables: Mapping[str, Any], city: str, province: str | None) -> float:
    A = acceleration(city, province, tables["zones"], tables["cities"])
    if not _LEAST_A <= A <= _MOST_A:
        message = say("The code set gives {city} A = {A:g}. Correct it to a share of g, such as 0.35.", city=city, A=A)
        raise MissingData("site.A", message)
    return A


def province_of(tables: Mapping[str, Any], city: str | None, province: str | None) -> str | None:
    """As the list spells it. None for a city that it has in several provinces, or not at all."""
    if province:
        listed = (place.province for places in _places().values() for place in places)
        return next((one for one in dict.fromkeys(listed) if place_key(one) == place_key(province)), province)
    provinces = {place.province for place in _places().get(place_key(city or ""), [])}
    return provinces.pop() if len(provinces) == 1 else None


def acceleration(city: str, province: str | None, zones: Mapping[str, float], amended: Mapping[str, float]) -> float:
    """`amended` gives A, or a zone's number, by `city` or `province/city`. Raises `MissingData`; never guesses."""
    changes = {
        tuple(map(place_key, name.split("/"))): zones.get(f"{value:g}", value) for name, value in amended.items()
    }
    key = place_key(city)
    _refuse_slips(city, amended)
    listed = _places().get(key, [])
    hazards = {place_key(place.province): changes.get((key,), zones[place.zone]) for place in listed}
    hazards |= {name[0]: value for name, value in changes.items() if name[1:] == (key,)}
    if not hazards and (key,) in changes:
        return changes[key,]
    if not hazards:
        raise _unknown(city)
    # The list has two places under the name that the three Khorasans once shared.
    wanted = place_key(province or "")
    found = {A for own, A in hazards.items() if wanted in ("", own) or (own == "خراسان" and wanted.startswith(own))}
    if len(found) == 1:
        return found.pop()
    provinces = "، ".join(dict.fromkeys(place.province for place in listed) or hazards)
    message = say(
        "{city} is listed in these provinces: {provinces}. Name one as `site.province`, or give `site.A`.",
        city=city,
        provinces=provinces,
    )
    raise MissingData("site.province", message)


def _refuse_slips(city: str, amended: Mapping[str, float]) -> None:
    """A mistyped amendment would look like a new town, and leave this city its old hazard."""
    names = {place_key(name.split("/")[-1]): name for name in amended}
    unlisted = [name for name in names if name not in _places()]
    if place_key(city) not in names and (close := get_close_matches(place_key(city), unlisted, n=1, cutoff=0.7)):
        message = say(
            "The code set amends {name}, which is not in the list of cities and may be a slip for {city}. Correct it, "
            "or give both their hazard there.",
            name=names[close[0]],
            city=city,
        )
        raise MissingData("site.A", message)


def _unknown(city: str) -> MissingData:
    names = {_plain(latin): latin for latin, persian in _rows("latin.csv") if _plain(persian) in _places()}
    names |= {key: places[0].city for key, places in _places().items()}
    if close := get_close_matches(_plain(city), names, n=1, cutoff=0.7):
        message = say(
            "{city} is not in the list of cities. Did you mean {close}? Correct `site.city`, or give `site.A`.",
            city=city,
            close=names[close[0]],
        )
    else:
        message = say("{city} is not in the list of cities. Write `site.city` in Persian, or give `site.A`.", city=city)
    return MissingData("site.city", message)


@lru_cache(maxsize=256)
def _plain(name: str) -> str:
    bare = re.sub(r"^استان\s+|\s+province$", "", fold(name).casefold())
    return re.sub(r"[\W_ـ]", "", bare).replace("ئ", "ی").replace("ؤ", "و")


def place_key(name: str) -> str:
    return _latin().get(_plain(name), _plain(name))


def _rows(file: str) -> list[list[str]]:
    text = (files("ostovar_seismic") / "data" / file).read_text(encoding="utf-8")
    return list(csv.reader(text.splitlines()))[1:]


@cache
def _latin() -> dict[str, str]:
    return {_plain(latin): _plain(persian) for latin, persian in _rows("latin.csv")}


@cache
def _places() -> dict[str, list[Place]]:
    places = defaultdict(list)
    for place in map(Place._make, _rows("cities.csv")):
        # A second name stands in brackets.
        for name in set(map(_plain, [place.city, *place.city.split("(")])):
            places[name].append(place)
    return dict(places)
