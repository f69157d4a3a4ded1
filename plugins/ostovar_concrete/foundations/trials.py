"""The rules that a set of bars must meet, with their inputs. Design and checks both go through here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ostovar.plugin import Flags, Floats, Rule, Run, bar_area
from ostovar_concrete.bars import notes
from ostovar_concrete.foundations.columns import Foot, Punch
from ostovar_concrete.foundations.demands import Layer, Web, size_of, to_layer, web_depth
from ostovar_concrete.foundations.parts import Layout, Place, Steel
from ostovar_concrete.recording import rows_of

Table: TypeAlias = dict[str, NDArray[Any]]
"""Rows first; a force also has combinations."""
_SPARE = 0.75


@dataclass(frozen=True, eq=False)
class Trial:
    rule: Rule
    rows: Flags
    inputs: dict[str, NDArray[Any] | float]
    """Of those rows alone."""


def _trial(run: Run, rule: str, table: Table, rows: Flags | None = None, **others: Floats | float) -> Trial:
    declared, rows = (
        run.rules[f"concrete.{rule}"],
        np.ones(len(next(iter(table.values()))), bool) if rows is None else rows,
    )
    known = {**table, **others}
    return Trial(declared, rows, rows_of(declared.takes(known), rows))


def tabled(rows: Sequence[dict[str, Any]]) -> Table:
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def layer_row(layout: Layout, steel: Steel, layer: Layer) -> dict[str, Any]:
    """What does not depend on the layer's own bars."""
    name, place = layer.key
    along, opposite = layer.T is not None, steel.get((name, Place.TOP if place is Place.BOTTOM else Place.BOTTOM))
    return {
        "ductile": along and name in layout.grade_beams, "A_o": getattr(opposite, "area", 0.0),
        "s_t": getattr(steel.get((name, Place.STIRRUPS)), "spacing", 0.0),
        "b": layer.b, "h": layer.h, "outside": to_layer(layout, steel, layer.key), "beta_f": layer.aspect,
        "l_a": layer.projection, "along": along, "sheared": layer.V is not None, "per_metre": place is Place.CROSS,
        "c_t": layout.cover + (size_of(steel, (name, Place.STIRRUPS)) / 2 if along else 0.0),
    }  # fmt: skip


def layer_trials(run: Run, layout: Layout, table: Table, *, relief: bool = True) -> Iterator[Trial]:
    """`table` has `layer_row`, the forces `M_u`, `V_u` and `T_u`, and the bars' `count`, `A_s`, `d_b` and `d_m`."""
    along, count, d_b = table["along"], table["count"], table["d_b"]
    room = table["b"] - 2 * np.where(along, table["outside"], layout.cover) - d_b
    spacing = np.where(table["per_metre"], 1 / np.maximum(count, 1), room / np.maximum(count - 1, 1))
    table = table | {"d": table["h"] - table["outside"] - d_b / 2, "s": spacing.round(9)}
    materials = {"f_c": layout.f_c, "f_y": layout.f_y, "d_agg": notes(run).aggregate}
    yield (flexure := _trial(run, "strip-flexure", table, along, **materials))
    spare = np.zeros(len(along), bool)
    steps = run.evaluate(flexure.rule, **flexure.inputs)
    spare[along] = relief & (steps["M_u"] <= _SPARE * steps["phiM_n"]).all(axis=1)
    yield _trial(run, "footing-flexure", table, ~along, **materials)
    yield _trial(run, "footing-shear", table, table["sheared"] & (table["d"] > 0), **materials)
    yield _trial(run, "footing-steel", table | {"spare": spare}, along | table["sheared"], **materials)
    yield _trial(run, "footing-details", table, count > 0, **materials)
    if "concrete.grade-beam-bars" in run.rules:
        yield _trial(run, "grade-beam-bars", table, table["ductile"], **materials)


def web_row(layout: Layout, steel: Steel, web: Web) -> dict[str, Any]:
    strip, d = web.strip, web_depth(layout, steel, web.strip)
    faces = [steel.get((strip.name, place)) for place in (Place.TOP, Place.BOTTOM)]
    area = min(getattr(bars, "area", 0.0) for bars in faces)
    return {"b": strip.width, "h": strip.depth, "d": d, "rho_w": area / (strip.width * d), "ductile": strip.grade_beam}


def web_trials(run: Run, layout: Layout, table: Table) -> Iterator[Trial]:
    """`table` has `web_row`, the forces `V_u` and `T_u`, and the stirrups' `n`, `d_t` and `s`."""
    table = table | {"c_t": layout.cover + table["d_t"] / 2}
    for rule in ("strip-shear", "strip-torsion"):
        yield _trial(run, rule, table, f_c=layout.f_c, f_yt=notes(run).f_yt)
    if "concrete.grade-beam-hoops" in run.rules:
        yield _trial(run, "grade-beam-hoops", table, table["ductile"])


def stirrup_ratio(legs: Floats, diameter: Floats, spacing: Floats, width: Floats) -> Floats:
    return legs * bar_area(1) * diameter**2 / (spacing * width)


def punch_row(punch: Punch) -> dict[str, Any]:
    own = punch.perimeter
    c_1, c_2 = own.worst_point(punch.V, *punch.M)
    return {
        "V_u": punch.V, "M_1": punch.M[0], "M_2": punch.M[1], "c_1": c_1, "c_2": c_2, "b_0": own.b_0, "d": own.d,
        "b_1": own.extent[0], "b_2": own.extent[1], "J_1": own.J[0], "J_2": own.J[1], "beta": punch.aspect,
        "alpha_s": own.alpha_s,
    }  # fmt: skip


def punch_trial(run: Run, layout: Layout, table: Table, rows: Flags | None = None) -> Trial:
    """`table` has `punch_row`, and the stirrups' `rho_v`, `d_t` and `s`."""
    return _trial(run, "footing-punching", table, rows, f_c=layout.f_c, f_yt=notes(run).f_yt)


def foot_row(foot: Foot, P: Floats) -> dict[str, Any]:
    return {
        "P_u": np.maximum(P, 0), "N_u": np.maximum(-P, 0), "A_1": foot.area, "A_g": foot.area, "k_A": foot.spread,
        "l_a": foot.embedment,
    }  # fmt: skip


def bearing_trial(run: Run, layout: Layout, table: Table) -> Trial:
    return _trial(run, "footing-bearing", table, f_c=layout.f_c)


def dowel_trials(run: Run, layout: Layout, table: Table) -> Iterator[Trial]:
    """`table` has `foot_row`, the column's `A_col`, and the dowels' `A_d` and `d_b`."""
    for rule in ("footing-dowels", "dowel-anchorage"):
        yield _trial(run, rule, table, f_c=layout.f_c, f_y=layout.f_y)


def tie_trials(run: Run, layout: Layout, table: Table) -> Iterator[Trial]:
    for rule in ("tie-beam", "tie-beam-details"):
        yield _trial(run, rule, table, f_y=layout.f_y)
