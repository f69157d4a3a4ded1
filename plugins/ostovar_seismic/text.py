"""The plugin's translations."""

from collections.abc import Sequence

from ostovar.plugin import Catalogue, audit

say = Catalogue("ostovar_seismic")


def some(names: Sequence[str]) -> str:
    return audit.some(names, most=8)
