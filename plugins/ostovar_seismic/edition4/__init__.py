"""Standard 2800, 4th edition (1393). Its forces are at strength level."""

from ostovar.plugin import Edition, Text
from ostovar_seismic.cities import hazard_of, province_of
from ostovar_seismic.symbols import SYMBOLS
from ostovar_seismic.tables import COMMON, table
from ostovar_seismic.text import say
from ostovar_seismic.traits import TRAITS

# An ordinary system's 15 m holds only where it is permitted at all.
_SYSTEMS = table(
    ("R", "Omega_0", "C_d", "H_m", "period"),
    {
        "rc-bearing-walls-special": (5, 2.5, 5, 50, "other"),
        "rc-bearing-walls-intermediate": (4, 2.5, 4, 50, "other"),
        "rc-bearing-walls-ordinary": (3.5, 2.5, 3.5, 15, "other"),
        "rc-walls-special": (6, 2.5, 5, 50, "other"),
        "rc-walls-intermediate": (5, 2.5, 4, 35, "other"),
        "rc-walls-ordinary": (4, 2.5, 3, 15, "other"),
        "steel-braced-eccentric": (7, 2, 4, 50, "steel"),
        "steel-braced-ordinary": (3.5, 2, 3.5, 15, "other"),
        "steel-braced-special": (5.5, 2, 5, 50, "other"),
        "rc-moment-special": (7.5, 3, 5.5, 200, "concrete"),
        "rc-moment-intermediate": (5, 3, 4.5, 35, "concrete"),
        "rc-moment-ordinary": (3, 3, 2.5, 15, "concrete"),
        "steel-moment-special": (7.5, 3, 5.5, 200, "steel"),
        "steel-moment-intermediate": (5, 3, 4, 50, "steel"),
        "steel-moment-ordinary": (3.5, 3, 3, 15, "steel"),
        "rc-moment-special+rc-walls-special": (7.5, 2.5, 5.5, 200, "other"),
        "steel-moment-special+rc-walls-special": (7.5, 2.5, 5.5, 200, "other"),
        "rc-moment-intermediate+rc-walls-special": (6.5, 2.5, 5, 70, "other"),
        "rc-moment-intermediate+rc-walls-intermediate": (6, 2.5, 4.5, 50, "other"),
        "steel-moment-intermediate+rc-walls-intermediate": (6, 2.5, 4.5, 50, "other"),
        "steel-moment-special+steel-braced-eccentric": (7.5, 2.5, 4, 200, "other"),
        "steel-moment-intermediate+steel-braced-eccentric": (6, 2.5, 5, 70, "other"),
        "steel-moment-special+steel-braced-special": (7, 2.5, 5.5, 200, "other"),
        "steel-moment-intermediate+steel-braced-special": (6, 2.5, 5, 70, "other"),
    },
)
_SOIL = ("T_0", "T_s", "S", "S_0")
_FIRM_SOILS = {"I": (0.1, 0.4, 1.5, 1.0), "II": (0.1, 0.5, 1.5, 1.0), "III": (0.15, 0.7, 1.75, 1.1)}
_PARTS = {
    "masonry-partition": (1, 1.5), "partition": (1, 2.5), "exterior-wall": (1, 2.5), "wall-fastener": (1.25, 1),
    "parapet": (2.5, 2.5), "veneer": (1, 2.5), "brittle-veneer": (1, 1.5), "ceiling": (1, 2.5),
}  # fmt: skip

EDITION = Edition(
    "seismic",
    "2800-4",
    Text("Standard 2800, 4th edition", "استاندارد ۲۸۰۰، ویرایش چهارم"),
    tables={
        **COMMON,
        "systems": _SYSTEMS,
        "soils_low_hazard": table(_SOIL, {**_FIRM_SOILS, "IV": (0.15, 1.0, 2.25, 1.3)}),
        "soils_high_hazard": table(_SOIL, {**_FIRM_SOILS, "IV": (0.15, 1.0, 1.75, 1.1)}),
        "periods": table(("alpha", "beta"), {"steel": (0.08, 0.75), "concrete": (0.05, 0.9), "other": (0.05, 0.75)}),
        "live_share": {**dict.fromkeys(COMMON["importance"], 0.2), "library": 0.4, "store": 0.4},
        "roof_share": {"share": 0.2, "from_snow_zone": 4},
        "p_delta": {"dead": 1.2, "live": 1.0, "partition": 1.0, "snow": 0.2},
        "flexural_links": {"R": 6},
        "redundancy": {"shear_share": 0.35},
        "service_covered": 1.0,
        "parts": table(("a_p", "R_p"), _PARTS),
        "from_designed_to": {"ir-1388": 1.4, "ir-1401": 1.0},
    },
    symbols={
        **SYMBOLS,
        "S_0": say("soil parameter of the spectrum at zero period"),
        "B_1": say("shape factor of the spectrum"),
        "N": say("modification factor of the spectrum"),
        "k": say("exponent of the distribution over the height"),
    },
    traits=TRAITS,
    lookups={"hazard": hazard_of, "province": province_of},
)
