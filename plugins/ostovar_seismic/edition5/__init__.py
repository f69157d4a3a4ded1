"""Standard 2800, 5th edition, as far as secondary sources give it. It is provisional: nothing passes under it."""

from ostovar.plugin import Edition, Text
from ostovar_seismic import edition4
from ostovar_seismic.cities import province_of
from ostovar_seismic.edition5.cities import mapped_accelerations
from ostovar_seismic.symbols import SYMBOLS
from ostovar_seismic.tables import table
from ostovar_seismic.text import say
from ostovar_seismic.traits import TRAITS

# The greatest height in each design category; 0 where the system is not permitted.
_SYSTEM = ("R", "H_1", "H_2", "H_3", "period")
_SYSTEMS = {
    "rc-bearing-walls-special": (5, 50, 50, 50, "other"),
    "rc-bearing-walls-ordinary": (4, 15, 10.5, 0, "other"),
    "rc-walls-special": (6, 50, 50, 50, "other"),
    "rc-walls-ordinary": (4.5, 15, 10.5, 0, "other"),
    "steel-braced-special": (6, 50, 50, 50, "other"),
    "steel-braced-ordinary": (3.5, 15, 10.5, 0, "other"),
    "steel-braced-eccentric": (6.5, 50, 50, 50, "eccentric"),
    "rc-moment-special": (6.5, 100, 70, 50, "concrete"),
    "rc-moment-intermediate": (4.5, 21, 18, 0, "concrete"),
    "rc-moment-ordinary": (3, 10.5, 0, 0, "concrete"),
    "steel-moment-special": (6.5, 120, 100, 80, "steel"),
    "steel-moment-intermediate": (4.5, 28, 21, 0, "steel"),
    "steel-moment-ordinary": (3.5, 10.5, 0, 0, "steel"),
    "rc-moment-special+rc-walls-special": (7, 200, 200, 200, "other"),
    "steel-moment-special+rc-walls-special": (7, 200, 200, 200, "other"),
    "steel-moment-special+steel-braced-eccentric": (7.5, 200, 200, 200, "eccentric"),
    "steel-moment-special+steel-braced-special": (7, 200, 200, 200, "other"),
    "rc-moment-intermediate+rc-walls-special": (6, 50, 35, 21, "other"),
    "steel-moment-intermediate+rc-walls-special": (6, 50, 35, 21, "other"),
    "steel-moment-intermediate+steel-braced-special": (6, 50, 35, 21, "other"),
}
_FLEXURAL_LINKS = {
    "steel-braced-eccentric": {"R": 6, "H_3": 40},
    "steel-moment-special+steel-braced-eccentric": {"R": 7},
}
# The table's notes allow these heights on conditions that a project does not state. `storeys` is 0 for any number.
_CONCESSIONS = {
    **dict.fromkeys(("rc-walls-special", "steel-braced-special", "steel-braced-eccentric"), (70, 70, 0, 0)),
    "steel-moment-intermediate": (0, 0, 15, 1),
    "steel-moment-ordinary": (20, 20, 0, 1),
}
_SHORT_PERIODS = {
    "at": (0.5, 0.75, 1.0, 1.25, 1.5),
    "I": (1.0, 1.0, 1.0, 1.0, 1.0),
    "II": (1.2, 1.2, 1.1, 1.0, 1.0),
    "III": (1.3, 1.2, 1.1, 1.0, 1.0),
    "IV": (1.6, 1.3, 1.3, 1.1, 1.1),
    "V": (1.6, 1.4, 1.4, 1.2, 1.2),
}
_ONE_SECOND = {
    "at": (0.2, 0.3, 0.4, 0.5, 0.6),
    "I": (1.0, 1.0, 1.0, 1.0, 1.0),
    "II": (1.5, 1.3, 1.3, 1.3, 1.3),
    "III": (2.2, 2.1, 2.1, 2.1, 2.1),
    "IV": (3.3, 3.3, 3.2, 2.8, 2.8),
    "V": (2.2, 2.1, 2.1, 2.1, 2.1),
}
_PERIODS = {"steel": (0.072, 0.8), "concrete": (0.047, 0.9), "eccentric": (0.073, 0.75), "other": (0.049, 0.75)}
_AS_THE_FOURTH = (
    "importance", "live_share", "roof_share", "penthouse_share", "cracked", "cracked_for_period", "p_delta",
)  # fmt: skip

EDITION = Edition(
    "seismic",
    "2800-5",
    Text("Standard 2800, 5th edition (provisional)", "استاندارد ۲۸۰۰، ویرایش پنجم (موقت)"),
    tables={
        **{name: edition4.EDITION.tables[name] for name in _AS_THE_FOURTH},
        "cities": {},
        "F_s": _SHORT_PERIODS,
        "F_1": _ONE_SECOND,
        "systems": table(_SYSTEM, _SYSTEMS),
        "flexural_links": _FLEXURAL_LINKS,
        "concessions": table(("H_1", "H_2", "H_3", "storeys"), _CONCESSIONS),
        "periods": table(("alpha", "beta"), _PERIODS),
    },
    symbols={
        **SYMBOLS,
        "S_s": say("mapped spectral acceleration at short periods, in g"),
        "S_1": say("mapped spectral acceleration at 1 s, in g"),
        "F_s": say("site factor at short periods"),
        "F_1": say("site factor at 1 s"),
        "S_DS": say("design spectral acceleration at short periods"),
        "S_D1": say("design spectral acceleration at 1 s"),
        "SDC": say("seismic design category"),
        "k": edition4.EDITION.symbols["k"],
    },
    traits=TRAITS,
    lookups={"mapped": mapped_accelerations, "province": province_of},
)
