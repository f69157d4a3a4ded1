"""Mabhas 6, the edition of 1385. It has no combinations: these are those of each material's code of the time."""

from ostovar.plugin import GRAVITY, Edition, Text
from ostovar_gravity.climate import figure_of_city
from ostovar_gravity.symbols import SYMBOLS
from ostovar_gravity.tables import COMMON, kgf, row, uses
from ostovar_gravity.traits import TRAITS

# Where no figure of this edition is known, that of 1398 stands in, or a classroom's where that is more.
_LIVE = uses(
    GRAVITY,
    reducible={
        "dwelling": 200, "house-stairs": 350, "classroom": 350, "office": 250, "laboratory": 350, "reading-room": 350,
        "office-lobby": 450, "office-corridor": 350,
    },
    others={
        "roof": 150, "parking": 500, "store": 500, "corridor": 500, "entrance-corridor": 500, "stairs": 500,
        "hall": 500, "book-store": 750, "mobile-book-store": 1000, "fixed-seat-hall": 350, "prayer-hall": 600,
        "stage": 750, "gymnasium": 500, "lift-machine-room": 360, "plant-room": 850, "light-roof": 50,
        "roof-garden": 500,
    },
)  # fmt: skip
_LIVE["book-store"]["per_metre"], _LIVE["mobile-book-store"]["per_metre"] = 250 * GRAVITY, 400 * GRAVITY
_THIRD_MORE = 4 / 3

EDITION = Edition(
    "gravity",
    "6-1385",
    Text("Mabhas 6 (1385)", "مبحث ششم (۱۳۸۵)"),
    tables={
        **COMMON,
        "live_loads": _LIVE,
        "balcony_edge": 250 * GRAVITY,
        "partitions": kgf({"least": 100, "usual": 100, "none_above": 400}),
        "snow_zones": kgf({"1": 25, "2": 50, "3": 100, "4": 150, "5": 200, "6": 300}),
        "minor_share": 0.3,
        "combinations": {
            "strength": {
                "1": row(dead=1.4),
                "2": row(dead=1.4, live=1.7, roof=1.7, soil=1.7),
                "3": row(dead=1.05, live=1.275, roof=1.275, earthquake=1.4025, soil=1.275),
                "3w": row(dead=1.05, live=1.275, roof=1.275, wind=1.275, soil=1.275),
                "4": row(dead=0.9, earthquake=1.43, soil=1.7),
                "4w": row(dead=0.9, wind=1.3, soil=1.7),
            },
            "amplified": {
                "compression": row(dead=1, live=0.7, roof=0.7, earthquake=1, soil=1),
                "tension": row(dead=0.85, earthquake=1, soil=1),
            },
            "allowable": {
                "1": row(dead=1, soil=1),
                "2": row(dead=1, live=1, roof=1, soil=1),
                "3": row(dead=1, live=1, roof=1, earthquake=1, soil=1, stress_increase=_THIRD_MORE),
                "3w": row(dead=1, live=1, roof=1, wind=1, soil=1, stress_increase=_THIRD_MORE),
                "4": row(dead=1, earthquake=1, soil=1, stress_increase=_THIRD_MORE),
                "4w": row(dead=1, wind=1, soil=1, stress_increase=_THIRD_MORE),
            },
            "limit-state": {
                "1": row(dead=1.25, live=1.5, roof=1.5, soil=1.5),
                "2": row(dead=1, live=1.2, roof=1.2, earthquake=1.2, soil=1.5),
                "2w": row(dead=1, live=1.2, roof=1.2, wind=1.2, soil=1.5),
                "3": row(dead=0.85, earthquake=1.2, soil=1.5),
                "3w": row(dead=0.85, wind=1.2, soil=1.5),
            },
            "service": {"1": row(dead=1, live=1, roof=1)},
        },
    },
    symbols=SYMBOLS,
    traits=TRAITS,
    lookups={"city": figure_of_city},
)
