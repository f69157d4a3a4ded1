"""The mapped accelerations that a code set gives for a city. The standard's maps were not at hand."""

from collections.abc import Mapping
from typing import Any

from ostovar_seismic.cities import place_key, province_of


def mapped_accelerations(tables: Mapping[str, Any], city: str, province: str | None) -> dict[str, float]:
    """From the entry `province/city`, else from `city`. Nothing where it is not clear which entry is meant."""
    entries = {tuple(map(place_key, name.split("/"))): entry for name, entry in tables["cities"].items()}
    key, province = place_key(city), province_of(tables, city, province)
    # Without a province, the city may be the one that has an entry of its own.
    if province is None and any(name[1:] == (key,) for name in entries):
        return {}
    entry = entries.get((place_key(province or ""), key), entries.get((key,)))
    given = entry if isinstance(entry, Mapping) else {}
    return {name: given[name] for name in ("Ss", "S1") if isinstance(given.get(name), int | float)}
