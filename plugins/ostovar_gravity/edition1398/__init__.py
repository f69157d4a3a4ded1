"""Mabhas 6, the edition of 1398."""

from ostovar.plugin import Edition, Text
from ostovar_gravity.climate import figure_of_city
from ostovar_gravity.symbols import SYMBOLS
from ostovar_gravity.tables import COMMON, row, uses
from ostovar_gravity.traits import TRAITS

_LIVE = uses(
    1e3,
    reducible={
        "classroom": 2.5, "laboratory": 2.5, "reading-room": 3.0, "corridor": 4.0, "office": 2.5, "office-lobby": 4.5,
        "office-corridor": 3.5, "dwelling": 2.0,
    },
    others={
        "book-store": 7.5, "mobile-book-store": 10.0, "entrance-corridor": 5.0, "stairs": 5.0, "house-stairs": 5.0,
        "fixed-seat-hall": 3.0, "hall": 5.0, "prayer-hall": 6.0, "stage": 7.5, "gymnasium": 5.0, "store": 6.0,
        "parking": 3.0, "lift-machine-room": 3.6, "plant-room": 8.5, "roof": 1.5, "light-roof": 0.5, "roof-garden": 5.0,
    },
)  # fmt: skip
_LIVE["book-store"]["per_metre"], _LIVE["mobile-book-store"]["per_metre"] = 2.5e3, 4e3

_STRENGTH = {
    "1": row(dead=1.4),
    "2": row(dead=1.2, live=1.6, roof=0.5, soil=1.6),
    "3": row(dead=1.2, live=1, roof=1.6, soil=1.6),
    "3w": row(dead=1.2, roof=1.6, wind=0.8, soil=1.6),
    "4": row(dead=1.2, live=1, roof=0.5, wind=1.6, soil=1.6),
    "5": row(dead=1.2, live=1, snow=0.2, earthquake=1, vertical=1, soil=1.6),
    "6": row(dead=0.9, wind=1.6, soil=1.6),
    "7": row(dead=0.9, earthquake=1, vertical=-1, soil=1.6),
}
_ALLOWABLE = {
    "1": row(dead=1, soil=1),
    "2": row(dead=1, live=1, soil=1),
    "3": row(dead=1, roof=1, soil=1),
    "4": row(dead=1, live=0.75, roof=0.75, soil=1),
    "5": row(dead=1, wind=1, soil=1),
    "6": row(dead=1, live=0.75, roof=0.75, wind=0.75, soil=1),
    "7": row(dead=1, earthquake=0.7, vertical=0.7, soil=1),
    "8": row(dead=1, live=0.75, snow=0.75, earthquake=0.525, vertical=0.525, soil=1),
    "9": row(dead=0.6, wind=1, soil=1),
    "10": row(dead=0.6, earthquake=0.7, vertical=-0.7, soil=1),
}

EDITION = Edition(
    "gravity",
    "6-1398",
    Text("Mabhas 6 (1398)", "مبحث ششم (۱۳۹۸)"),
    tables={
        **COMMON,
        "live_loads": _LIVE,
        "balcony_edge": 0.0,
        "partitions": {"least": 500.0, "usual": 1000.0, "none_above": 4000.0},
        # Snow and wind take this for the risk group that the earthquake's importance factor stands for.
        "importance": {"0.8": 0.8, "1": 1.0, "1.2": 1.1, "1.4": 1.2},
        "risk_group": {
            "school": 1.2, "assembly": 1.2, "hospital": 1.4, "residential": 1.0, "office": 1.0, "library": 1.0,
            "store": 1.0,
        },
        "snow_zones": {"1": 250.0, "2": 500.0, "3": 1000.0, "4": 1500.0, "5": 2000.0, "6": 3000.0},
        "snow_exposure": {
            "from_zone": 4,
            "dense": {"wind-swept": 0.9, "partly-sheltered": 1.0, "sheltered": 1.1},
            "open": {"wind-swept": 0.8, "partly-sheltered": 0.9, "sheltered": 1.0},
        },
        "snow_heating": {"heated": 1.0, "above-freezing": 1.1, "unheated": 1.2, "frozen": 1.3},
        # CgCp, by the roof's slope in degrees. `end` is the two walls together, in the end zone.
        "low_rise": {
            "up_to": 20.0, "slope": [5.0, 20.0, 30.0], "windward": [0.75, 1.0, 1.05], "leeward": [-0.55, -0.8, -0.7],
            "end": [1.95, 2.7, 2.2], "roof": [-1.3, -1.3, -0.8],
        },
        "tall_roof": -2.0,
        "combinations": {
            "strength": _STRENGTH,
            "amplified": {name: _STRENGTH[name] for name in ("5", "7")},
            "allowable": _ALLOWABLE,
            "allowable-amplified": {name: _ALLOWABLE[name] for name in ("7", "8", "10")},
            "service": {"1": row(dead=1, live=1, roof=1)},
        },
    },
    symbols=SYMBOLS,
    traits=TRAITS,
    lookups={"city": figure_of_city},
)  # fmt: skip
