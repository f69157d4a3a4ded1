"""What each load case of a reactions table is, from the names that offices give them or from the project file."""

import re
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase

from ostovar.plugin import Output, Text, fold, joined
from ostovar_baseplate.text import say

COMBINATION = "combination"
MEANINGS = {
    "dead": say("dead load"),
    "live": say("live load"),
    "roof-live": say("roof live load"),
    "snow": say("snow"),
    "soil": say("soil pressure"),
    "wind": say("wind"),
    "earthquake-x": say("earthquake along x"),
    "earthquake-y": say("earthquake along y"),
    "vertical-earthquake": say("vertical earthquake"),
    "unused": say("not used"),
    COMBINATION: say("combinations, which are not used"),
}

_SHAKING = (
    "(E|EQ|EQL|EL|ES|ED|Q|S|SP|SPC|SPEC|SPECT|SPECTRUM|RS|RSP|RSA|DYN|SEIS|SEISMIC|QUAKE|EARTHQUAKE|ZELZELEH?"
    "|(بار)?زلزله(استاتیکی|دینامیکی|طیفی)?|طیفی?)(P|N|ALL)?((در)?(جهت|راستای|امتداد))?"
)
_VARIANT = r"(P|N|E|T|S|ECC?|ALL|POS|NEG|PLUS|MINUS|STATIC|DYN|مثبت|منفی|\d)*"
_LIVE = "(L|LL|LIVE)"
_CASES = {
    "unused": (
        r"(?!L?SNOW|SDRIFT).*(DRIFT|دریفت|NOTIONAL).*|LLRF|(WALL|Q)?MASS\d*|(اصلاح)?جرم"
        r"|N(D|DL|SD|SDL|L|LL|LR|DEAD|LIVE)[XY]"
    ),
    # EXT may be the exterior walls as well as EX with torsion.
    "earthquake-x": f"(?!EXT){_SHAKING}(X|ایکس){_VARIANT}",
    "earthquake-y": f"{_SHAKING}(Y|ایگرگ|وای){_VARIANT}",
    "vertical-earthquake": r"(E|EQ|Q|S|SP|SPEC|RS)(V|Z)\d*|(E|EQ)VERT(ICAL)?|(بار)?زلزله(قایم|قائم)",
    "roof-live": rf"({_LIVE}?(ROOF|BAM){_LIVE}?|LL?R|RLL?)(LOAD)?\d*|(بار)?زندهبام",
    "snow": r"(L?(SNOW|BARF)(LOAD)?|S)(DRIFT)?\d*|(بار)?برف",
    "dead": (
        r"((S|SI|SUPER|SUPERIMPOSED)?(DEAD|DL|D)(LOAD|WALLS?|FLOOR|ROOF)?|G|SW|SELF(WEIGHT)?|(FLOOR)?FINISH(ES|ING)?"
        r"|CLADDING|MORDEH?|(سر)?(بار)?مرده(اضافی)?|کفسازی)\d*"
    ),
    "live": (
        rf"({_LIVE}(LOAD|RED(UCIBLE|UCED)?|N(ON)?R(ED)?|STAIRS?|FLOOR|P)?|RED(UCIBLE)?{_LIVE}|Q|ZENDEH?"
        rf"|{_LIVE}?(PART|PARTITIONS?|TIGHEH?){_LIVE}?|(بار)?(زنده|تیغه(بندی)?|پارتیشن))\d*"
    ),
    "wind": rf"(WIND(LOAD)?|(بار)?باد)[PN]?[XY]?{_VARIANT}|WL?[PN]?[XY]{_VARIANT}",
    "soil": r"((SOIL|EARTH|KHAK)(PRESSURE|LOAD)?|(فشار)?خاک)[XY]?\d*",
}
_COMBINED = r"(COMBO?|COMBINATION|CMB|ENV|ENVELOPE|ترکیب|پوش).*|U?D(STL|CON|WAL|SLB|CMP)[SDC]?\d+"
_FACTORED = re.compile(r"(^|[+-])\s*\d*[.,/]\d+\s*[*×(]?\s*[A-Z]", re.IGNORECASE)


def roles_of(outputs: Sequence[Output], given: Mapping[str, str]) -> dict[str, str | None]:
    """For each case, one of `MEANINGS`; None where nothing tells."""
    stated = {output.case: output.combined for output in outputs}
    roles = {
        case: given_role(case, given) or (COMBINATION if combined else _by_name(case))
        for case, combined in stated.items()
    }
    for case in stated:
        if roles[case] == "roof-live" and not given_role(case, given) and _may_be_reducible(case, roles):
            roles[case] = "live"
    placed = set(roles.values()) - {None}
    for case, combined in stated.items():
        if roles[case] is None and combined is None and _reads_as_combination(case, placed):
            roles[case] = COMBINATION
    return roles


def given_role(case: str, given: Mapping[str, str]) -> str | None:
    """Its own name counts before a pattern."""
    name = fold(case).casefold()
    typed = {fold(key).casefold(): role for key, role in given.items()}
    patterns = (role for key, role in typed.items() if "*" in key and fnmatchcase(name, key.replace("[", "[[]")))
    return given.get(case) or typed.get(name) or next(patterns, None)


def listed(roles: Mapping[str, str | None]) -> Text:
    groups = [
        say("{names}: {role}", names=", ".join(names), role=meaning)
        for role, meaning in MEANINGS.items()
        if (names := [name for name, own in roles.items() if own == role])
    ]
    return joined(groups, "; ")


def _compact(name: str) -> str:
    return re.sub(r"[\W_]", "", fold(name)).upper()


def _by_name(case: str) -> str | None:
    compact = _compact(case)
    role = next((role for role, spelling in _CASES.items() if re.fullmatch(spelling, compact)), None)
    # Without its sign, the sum S+D would read as the case SD.
    is_sum = role in ("dead", "live", "roof-live", "snow") and "+" in case
    return None if is_sum else role


def _may_be_reducible(case: str, roles: Mapping[str, str | None]) -> bool:
    """LR is the roof's live load to some offices and the reducible one to others, and only that joins an earthquake."""
    others = [_compact(name) for name in roles if name != case]
    has_rival = any(re.search("ROOF|BAM|بام|^L+N(ON)?R", name) for name in others)
    found = re.fullmatch(r"(LL?R|RLL?)(LOAD)?(\d*)", _compact(case))
    return bool(found and (found[3] or has_rival or "live" not in roles.values()))


def _reads_as_combination(case: str, placed: set[str | None]) -> bool:
    if re.fullmatch(_COMBINED, _compact(case)) or _FACTORED.search(fold(case)):
        return True
    terms = re.split("[+-]", case)
    return len(terms) > 1 and all(_by_name(term) in placed for term in terms)
