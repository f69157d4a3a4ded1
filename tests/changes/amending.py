"""Random amendments of a code set, to hold `could_affect` against real checks."""

import json
import math
from collections.abc import Mapping
from dataclasses import replace

import ostovar
from ostovar.rules.registry import installed

CITIES = ("مشهد", "Mashhad", "اصفهان", "اصفحان", "تبریز", "Isfahan", "خراسان رضوی/مشهد", "Nowhere")


def figures(codes):
    """Every place that an amendment can name, with a value other than its own."""
    registry = installed()
    for rule in codes.rules(registry).values():
        for name, own in rule.parameters.items():
            yield ("parameters", rule.id, name), 0.8 * own or 0.1
    for edition in codes.in_force(registry):
        yield from _entries(("tables", edition.plugin), edition.tables)
    for city in CITIES:
        yield ("tables", "seismic", "cities", city), 0.35
        yield ("tables", "gravity", "cities", city, "wind"), 33.0
        yield ("tables", "gravity", "cities", city, "snow_zone"), 5.0


def _entries(place, table):
    for key, own in table.items():
        if isinstance(own, Mapping):
            yield from _entries((*place, str(key)), own)
        elif isinstance(own, int | float):
            yield (*place, str(key)), not own if isinstance(own, bool) else 1.15 * own or 0.1


def with_figures(codes, chosen):
    parts = {"parameters": {}, "tables": {}}
    for (*path, last), value in chosen:
        table = parts
        for key in path:
            table = table.setdefault(key, {})
        table[last] = value
    return replace(codes, name="amended", **parts)


def answers(report):
    """All that it says of checks and loads, but for the name of the set."""
    document = json.loads(report.render().replace(report.codes.encode(), b"ir-1401").replace(b"ir-1388", b"ir-1401"))
    for check in document["checks"]:
        # Where nothing is asked of a member, rounding alone picks the cell that governs.
        if check["ratio"] is not None and check["ratio"] < 1e-12:
            check |= {"combination": None, "station": None, "values": {}}
    return [document[key] for key in ("verdict", "audit", "not_verified", "checks", "combinations", "schedules")]


def differences(one, other, place=()):
    """Designing under another set changes the order in which loads are solved, and with it a sum's last digit."""
    if isinstance(one, dict) and isinstance(other, dict) and one.keys() == other.keys():
        return [found for key in one for found in differences(one[key], other[key], (*place, key))]
    if isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        return [
            found for at, pair in enumerate(zip(one, other, strict=True)) for found in differences(*pair, (*place, at))
        ]
    close = isinstance(one, float) and isinstance(other, float) and math.isclose(one, other, abs_tol=1e-12)
    return [] if close or one == other else [(place, one, other)]


def split(report, codes):
    """The figures that are said to leave the building alone, and the others."""
    harmless, others = [], []
    for figure in figures(codes):
        reaches = ostovar.could_affect(report.consulted, codes, with_figures(codes, [figure]))
        (others if reaches else harmless).append(figure)
    return harmless, others
