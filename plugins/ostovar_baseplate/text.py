"""The plugin's translations."""

from ostovar.plugin import Catalogue

say = Catalogue("ostovar_baseplate")
