"""The edition."""

from ostovar.plugin import Edition, Text
from ostovar_concrete.symbols import SYMBOLS
from ostovar_concrete.traits import TRAITS

MABHAS_9_1399 = Edition(
    "concrete",
    "9-1399",
    Text("Mabhas 9 (1399)", "مبحث نهم مقررات ملی ساختمان (۱۳۹۹)"),
    symbols=SYMBOLS,
    traits=TRAITS,
)
