"""The snow zone and wind speed of a site, and the importance of the building on it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ostovar.plugin import Run, Site
from ostovar_gravity.naming import key
from ostovar_gravity.text import say

_MASHHAD, _SHAHRUD, _QAEMSHAHR = {"snow_zone": 4, "wind": 25.0}, {"snow_zone": 3, "wind": 25.0}, {"snow_zone": 4}
_CITIES: dict[str, object] = {
    **dict.fromkeys(("مشهد", "Mashhad", "Mashad"), _MASHHAD),
    **dict.fromkeys(("شاهرود", "Shahrud", "Shahroud", "Shahrood"), _SHAHRUD),
    **dict.fromkeys(("قائم شهر", "قایم شهر", "Qaemshahr", "Ghaemshahr"), _QAEMSHAHR),
}
"""The code's table of cities was not at hand. These come from published designs."""


class Figure(NamedTuple):
    value: float
    known: bool
    """False where it is the country's worst, for want of the site's."""


def snow_zone(run: Run) -> Figure:
    if given := _site(run).snow_zone:
        return Figure(given, True)
    zones = run.tables["snow_zones"]
    if f"{(listed := _listed(run, 'snow_zone') or 0):g}" in zones:
        run.assume(
            say("The snow zone is taken as {zone:g}, from the city. `site.snow_zone` overrules it.", zone=listed)
        )
        return Figure(listed, True)
    return Figure(int(max(zones, key=zones.__getitem__)), False)


def wind_speed(run: Run) -> Figure:
    if given := _site(run).wind:
        return Figure(given, True)
    if listed := _listed(run, "wind"):
        run.assume(
            say("The wind speed is taken as {V:.0f} km/h, from the city. `site.wind` overrules it.", V=3.6 * listed)
        )
        return Figure(listed, True)
    return Figure(run.tables["worst_wind"], False)


def terrain(run: Run, default: str) -> str:
    return _site(run).terrain or default


def importance(run: Run) -> float:
    """For snow and wind. A factor between two risk groups takes the higher."""
    if "importance" not in run.tables:
        return 1.0
    group = run.settings.importance or run.tables["risk_group"][run.settings.use]
    factors = sorted((float(name), factor) for name, factor in run.tables["importance"].items())
    return float(next((factor for bound, factor in factors if group <= bound + 1e-9), factors[-1][1]))


def _site(run: Run) -> Site:
    return run.settings.site or Site()


def _listed(run: Run, field: str) -> float | None:
    found: float | None = run.look_up("city", _site(run).city or "", field)
    return found


def figure_of_city(tables: Mapping[str, Any], typed: str, field: str) -> float | None:
    city, found = key(typed), None
    for name, figures in (*_CITIES.items(), *tables["cities"].items()):
        if key(name) == city and isinstance(figures, dict):
            found = figures.get(field, found)
    return found
