"""The findings that the core makes itself. They carry the name of the plugin whose subject they are."""

from ostovar.rules.declaration import Edition, Kind, Rule
from ostovar.text import Text, say


def _own(plugin: str, name: str, title: Text, kind: Kind = Kind.CODE) -> Rule:
    return Rule(f"{plugin}.{name}", Edition(plugin, "", Text("")), "", title, None, None, kind)


def unfinished(plugin: str, step: str, kind: Kind) -> Rule:
    return _own(plugin, step.strip("_").replace("_", "-").lower(), say("A step that could not be finished"), kind)


def available(plugin: str) -> Rule:
    return _own(plugin, "edition", say("The code's edition is installed"))


def covered(plugin: str) -> Rule:
    return _own(plugin, "coverage", say("Members whose strength no rule checked"))


def analysable() -> Rule:
    return _own("gravity", "analysis", say("The model can be analysed as it is drawn"))


def plausible() -> Rule:
    return _own("gravity", "units", say("The input's values are of a believable size"))


def stable() -> Rule:
    return _own("gravity", "stability", say("The structure is stable"))
