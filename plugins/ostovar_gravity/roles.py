"""What each load pattern is, from its type and from the names that Iranian offices give."""

import re

from ostovar.plugin import Building, LoadPattern, LoadRole, MissingData, PatternType, Run, Text, fold, joined
from ostovar_gravity.naming import find
from ostovar_gravity.text import say

_BY_TYPE = {
    PatternType.DEAD: LoadRole.DEAD,
    PatternType.SUPER_DEAD: LoadRole.DEAD,
    PatternType.ROOF_LIVE: LoadRole.ROOF_LIVE,
    PatternType.SNOW: LoadRole.SNOW,
    PatternType.WIND: LoadRole.WIND,
    PatternType.SEISMIC_DRIFT: LoadRole.UNUSED,
    PatternType.NOTIONAL: LoadRole.UNUSED,
}
_LIVE_TYPES = (PatternType.LIVE, PatternType.REDUCIBLE_LIVE)

_LIVE_NAMES = {
    LoadRole.PARTITION: r"(L|LL|LIVE)?(PART|PARTITIONS?|TIGHEH?)(L|LIVE|LOAD)?\d*|.*(تیغه|پارتیشن).*",
    LoadRole.ROOF_LIVE: r"(L|LL|LIVE)?(ROOF|BAM)(L|LL|LIVE)?|(بار)?(زنده)?بام",
    LoadRole.SNOW: r"L?(SNOW|BARF)(LOAD)?|(بار)?برف",
}
_VERTICAL = r"(E|EQ|Q|F)(V|Z)\d*|(E|EQ)?VERT(ICAL)?|زلزلهقایم|زلزلهقائم"
_OTHER_NAMES = {
    **_LIVE_NAMES,
    LoadRole.VERTICAL_EARTHQUAKE: _VERTICAL,
    LoadRole.DEAD: r"(S|SI|SUPER)?(DEAD|DL)(LOAD)?|SD|D|(بار)?مرده",
    LoadRole.LIVE: r"(LIVE|LL)(LOAD)?|L|LRED\d*|(بار)?زنده",
    LoadRole.MASS_ONLY: r".*(MASS|جرم).*",
}
_HALF_WALLS = r"[QWM]?(WALLS?|DIVAR)\d*|دیوار"
_SOIL = r"H|(SOIL|EARTH|KHAK)(PRESSURE|LOAD)?[XY]?\d*|(فشار)?خاک"
_MEANINGS = {
    LoadRole.DEAD: say("dead load"),
    LoadRole.LIVE: say("live load"),
    LoadRole.PARTITION: say("partitions (live load, wholly in the seismic weight)"),
    LoadRole.ROOF_LIVE: say("roof live load"),
    LoadRole.SNOW: say("snow"),
    LoadRole.MASS_ONLY: say("seismic weight only"),
    LoadRole.SOIL: say("soil pressure"),
    LoadRole.WIND: say("wind (the code's is used in its place)"),
    LoadRole.EARTHQUAKE: say("earthquake"),
    LoadRole.VERTICAL_EARTHQUAKE: say("vertical earthquake"),
    LoadRole.UNUSED: say("not used"),
}


def find_roles(run: Run) -> dict[str, LoadRole]:
    building, given = run.building, overruled(run)[0]
    patterns = building.patterns.items()
    roles = {name: given.get(name) or role_of(one, building) or _safe_reading(run, one) for name, one in patterns}
    if read := {name: role for name, role in roles.items() if name not in given}:
        run.assume(say("Load patterns are read by their types and names. {roles}.", roles=_listed(read)))
    if given:
        run.assume(say("The project gives these patterns their roles. {roles}.", roles=_listed(given)))
    return roles


def overruled(run: Run) -> tuple[dict[str, LoadRole], list[MissingData]]:
    """The roles that the project gives, and its names that are no pattern's."""
    given, faults = {}, []
    for typed, role in run.settings.patterns.items():
        try:
            given[find(typed, run.building.patterns, "patterns")] = LoadRole(role)
        except MissingData as fault:
            faults.append(fault)
    return given, faults


def role_of(pattern: LoadPattern, building: Building) -> LoadRole | None:
    """None for a pattern that carries load and that neither its type nor its name explains."""
    name = re.sub(r"[\W_]", "", fold(pattern.name)).upper()
    if pattern.type in _BY_TYPE:
        return _BY_TYPE[pattern.type]
    if pattern.type in _LIVE_TYPES:
        unnamed = LoadRole.PARTITION if _alone_wholly_in_mass(pattern, building) else LoadRole.LIVE
        return _named(name, _LIVE_NAMES) or unnamed
    if pattern.type is PatternType.SEISMIC or pattern.lateral:
        if "DRIFT" in name:
            return LoadRole.UNUSED
        vertical = not pattern.lateral and re.fullmatch(_VERTICAL, name)
        return LoadRole.VERTICAL_EARTHQUAKE if vertical else LoadRole.EARTHQUAKE
    # Walls that the mass source leaves out are a real load that was given the wrong type.
    if re.fullmatch(_HALF_WALLS, name) and building.mass_source.patterns.get(pattern.name):
        return LoadRole.MASS_ONLY
    if re.fullmatch(_SOIL, name) and not acts_downward(pattern):
        return LoadRole.SOIL
    return _named(name, _OTHER_NAMES) or (None if pattern.loads or pattern.gap else LoadRole.UNUSED)


def acts_downward(pattern: LoadPattern) -> bool:
    loads = pattern.loads
    vectors = (loads.joints.force[:, :3], loads.lines.intensity.reshape(-1, 3), loads.points.force)
    plumb = all((abs(one[:, :2]).sum(axis=1) <= -1e-6 * one[:, 2]).all() for one in vectors)
    return plumb and not loads.joints.force[:, 3:].any() and bool((loads.areas.pressure >= 0).all())


def _named(name: str, names: dict[LoadRole, str]) -> LoadRole | None:
    return next((role for role, spelling in names.items() if re.fullmatch(spelling, name)), None)


def _alone_wholly_in_mass(pattern: LoadPattern, building: Building) -> bool:
    """The mass source takes all of it, and only a part of another live load: so partitions and tanks are entered."""
    shares = building.mass_source.patterns
    live = [shares.get(name, 0.0) for name, other in building.patterns.items() if other.type in _LIVE_TYPES]
    return shares.get(pattern.name, 0.0) >= 1 and any(0 < share < 1 for share in live)


def _safe_reading(run: Run, pattern: LoadPattern) -> LoadRole:
    if acts_downward(pattern) and not pattern.gap:
        run.assume(
            say(
                "Neither type nor name says what pattern {name} is. It is taken as live load, wholly in the seismic "
                "weight.",
                name=pattern.name,
            )
        )
        return LoadRole.PARTITION
    message = say(
        "Pattern {name} is not a gravity load, and nothing says what it is, so no combination holds it. Give it its "
        "type in the model, or its role in `patterns`.",
        name=pattern.name,
    )
    run.doubt(MissingData("patterns", message), failures_stand=True)
    return LoadRole.UNUSED


def _listed(roles: dict[str, LoadRole]) -> Text:
    groups = [
        say("{names}: {role}", names=", ".join(names), role=meaning)
        for role, meaning in _MEANINGS.items()
        if (names := [name for name, own in roles.items() if own is role])
    ]
    return joined(groups, "; ")
