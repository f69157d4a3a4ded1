"""The edition."""

from enum import StrEnum

from ostovar.plugin import Edition, Text
from ostovar_concrete.symbols import SYMBOLS
from ostovar_concrete.traits import TRAITS


class PartialFactors(StrEnum):
    """The edition whose own method gives a second opinion."""

    OFF = "off"
    OF_1388 = "1388"
    OF_1392 = "1392"


MABHAS_9_1388 = Edition(
    "concrete",
    "9-1388",
    Text("Mabhas 9 (1388), with ACI 318-99 strength", "مبحث نهم مقررات ملی ساختمان (۱۳۸۸)، با مقاومت ACI 318-99"),
    tables={"partial_factors": PartialFactors.OFF},
    symbols=SYMBOLS,
    traits=TRAITS,
)
