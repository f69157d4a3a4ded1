"""Standard 2800, 3rd edition (1384). Its forces are at working level."""

from ostovar.plugin import Edition, Text, Traits
from ostovar_seismic.cities import hazard_of, province_of
from ostovar_seismic.symbols import SYMBOLS
from ostovar_seismic.tables import COMMON, table
from ostovar_seismic.text import say
from ostovar_seismic.traits import TRAITS

# An ordinary frame's 15 m holds only where it is permitted at all. Concentric bracing has one row, whatever its class.
_SYSTEMS = table(
    ("R", "H_m", "period"),
    {
        "rc-bearing-walls-special": (7, 50, "other"),
        "rc-bearing-walls-intermediate": (6, 50, "other"),
        "rc-bearing-walls-ordinary": (5, 30, "other"),
        "rc-walls-special": (8, 50, "other"),
        "rc-walls-intermediate": (7, 50, "other"),
        "rc-walls-ordinary": (5, 30, "other"),
        "steel-braced-eccentric": (7, 50, "other"),
        "steel-braced-ordinary": (6, 50, "other"),
        "steel-braced-special": (6, 50, "other"),
        "rc-moment-special": (10, 150, "concrete"),
        "rc-moment-intermediate": (7, 50, "concrete"),
        "rc-moment-ordinary": (4, 15, "concrete"),
        "steel-moment-special": (10, 150, "steel"),
        "steel-moment-intermediate": (7, 50, "steel"),
        "steel-moment-ordinary": (5, 15, "steel"),
        "rc-moment-special+rc-walls-special": (11, 200, "other"),
        "steel-moment-special+rc-walls-special": (11, 200, "other"),
        "rc-moment-intermediate+rc-walls-intermediate": (8, 70, "other"),
        "steel-moment-intermediate+rc-walls-intermediate": (8, 70, "other"),
        # The table has no row for this usual pair. It is no worse than with intermediate walls.
        "rc-moment-intermediate+rc-walls-special": (8, 70, "other"),
        "steel-moment-special+steel-braced-eccentric": (10, 150, "other"),
        "steel-moment-special+steel-braced-ordinary": (9, 150, "other"),
        "steel-moment-special+steel-braced-special": (9, 150, "other"),
        "steel-moment-intermediate+steel-braced-eccentric": (7, 70, "other"),
        "steel-moment-intermediate+steel-braced-ordinary": (7, 70, "other"),
        "steel-moment-intermediate+steel-braced-special": (7, 70, "other"),
    },
)
_SOIL = ("T_0", "T_s", "S")
_FIRM_SOILS = {"I": (0.1, 0.4, 1.5), "II": (0.1, 0.5, 1.5), "III": (0.15, 0.7, 1.75)}
_PARTS = {
    "masonry-partition": 0.7, "partition": 0.7, "exterior-wall": 0.7, "wall-fastener": 2.0, "parapet": 2.0,
    "veneer": 2.0, "brittle-veneer": 2.0, "ceiling": 1.0,
}  # fmt: skip

EDITION = Edition(
    "seismic",
    "2800-3",
    Text("Standard 2800, 3rd edition", "استاندارد ۲۸۰۰، ویرایش سوم"),
    tables={
        **COMMON,
        "systems": _SYSTEMS,
        "soils_low_hazard": table(_SOIL, {**_FIRM_SOILS, "IV": (0.15, 1.0, 2.25)}),
        "soils_high_hazard": table(_SOIL, {**_FIRM_SOILS, "IV": (0.15, 1.0, 1.75)}),
        "periods": table(("alpha", "beta"), {"steel": (0.08, 0.75), "concrete": (0.07, 0.75), "other": (0.05, 0.75)}),
        "live_share": {
            "residential": 0.2, "office": 0.2, "hospital": 0.4, "school": 0.4, "assembly": 0.4, "library": 0.6,
            "store": 0.6,
        },
        "roof_share": {"share": 0.2, "from_snow_zone": 1},
        "p_delta": {"dead": 1.0, "live": 1.0, "partition": 1.0, "roof-live": 1.0, "mass-only": 1.0},
        "sway_load": {"dead": 1.25, "live": 1.5, "partition": 1.5, "roof-live": 1.5, "mass-only": 1.25},
        "shed_height": 18,
        "overstrength": {"frames": 2.8, "others": 2.4},
        "service_covered": 1.25,
        "parts": {kind: {"B_p": B_p} for kind, B_p in _PARTS.items()},
        "from_designed_to": {"ir-1388": 1.0, "ir-1401": 1 / 1.4},
    },
    symbols={**SYMBOLS, "F_t": say("added force at the roof")},
    traits={**TRAITS, "seismic.base-shear": Traits(drives=True, to_strength=1.4, hazard="A")},
    lookups={"hazard": hazard_of, "province": province_of},
)  # fmt: skip
