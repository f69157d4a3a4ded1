"""A report's figures, as SVG: the building coloured by ratio, and the plugins' charts."""

from ostovar.report.figures.listing import Figure, figures

__all__ = ["Figure", "figures"]
