"""Columns and special joints. Of the edition's own rules, only steps that hold no strength factor are taken."""

from dataclasses import replace

import numpy as np

from ostovar.plugin import NONE, Flags, Floats, Purpose, Rule, Run, numeric, quantity
from ostovar_concrete.code import E_S
from ostovar_concrete.codes import code_of
from ostovar_concrete.columns.applying import apply, steps
from ostovar_concrete.columns.bar_design import ColumnDesign
from ostovar_concrete.columns.cage import Cages
from ostovar_concrete.columns.detailing import given_hoops
from ostovar_concrete.columns.loads import loads_for
from ostovar_concrete.columns.reinforced import Reinforced, reinforced
from ostovar_concrete.columns.shear import SHEAR, of_legs
from ostovar_concrete.columns.strength import INTERACTION, Demands
from ostovar_concrete.columns.tie_design import TieDesign
from ostovar_concrete.joints import inputs as of_joints
from ostovar_concrete.mechanics.section import Materials, ReinforcedSection
from ostovar_concrete.mechanics.surface import Surfaces
from ostovar_concrete.mechanics.uniaxial import moment_range
from ostovar_concrete.partial_factors import rules
from ostovar_concrete.recording import Inputs


def check_columns(run: Run, *, of_1392: bool) -> None:
    loads = loads_for(run, Purpose.LIMIT_STATE)
    real = ~loads.columns.members.dummy
    own = replace(reinforced(run, run.as_designed(ColumnDesign), real), loads=loads[real])
    sections = _sections(run, own.cages, of_1392=of_1392)
    _check_interaction(run, own, sections, of_1392=of_1392)
    _check_shear(run, own, of_1392=of_1392)
    if own.columns.special.any() and len(own.joints):
        _check_joints(run, own, sections)


def design_materials(f_c: float, f_y: float, *, of_1392: bool, phi_c: float, phi_s: float) -> Materials:
    block = rules.stress_block(quantity(f_c / 1e6, "MPa"), quantity(float(of_1392), "") > 0)
    alpha_1, beta_1 = (float(numeric(step)) for step in block)
    return Materials(alpha_1 * phi_c * f_c, beta_1, rules.CRUSHING_STRAIN, phi_s * f_y, phi_s * E_S)


def _sections(run: Run, cages: Cages, *, of_1392: bool) -> list[ReinforcedSection]:
    code, figures = code_of(run), run.parameters(rules.column)
    return [
        replace(
            cage.section(code),
            materials=design_materials(
                min(cage.f_c, code.largest_fc), min(cage.bars.Fy, code.largest_fy),
                of_1392=of_1392, phi_c=figures["phi_c"], phi_s=figures["phi_s"],
            ),
        )
        for cage in cages.kinds
    ]  # fmt: skip


def _check_interaction(run: Run, own: Reinforced, sections: list[ReinforcedSection], *, of_1392: bool) -> None:
    demands = Demands.of(run, own.loads, np.ones(len(own.columns), bool))
    row, (N_u, M_c2, M_c3) = demands.row, demands.loads
    point = Surfaces(sections).along(own.cages.kind[row, None, None, None], N_u, M_c2, M_c3)
    bowed = steps(run, INTERACTION, {node.name: 1.0 for node in run.rules[INTERACTION].inputs} | {**demands.inputs})
    inputs: Inputs = {
        "N_u": N_u, "M_c2": M_c2, "M_c3": M_c3, "N_r": point.P, "M_r2": point.M2, "M_r3": point.M3,
        "N_c": np.minimum(bowed["P_c2"], bowed["P_c3"]), "A_g": own.columns.A_g[row],
        "A_st": own.cages[row].each(lambda cage: cage.area), **own.cages[row].strengths(code_of(run)),
        "of_1392": of_1392,
    }  # fmt: skip
    rows, names = own.columns.members[row], own.loads.response.names
    apply(run, rules.column.id, rows, inputs, ~own.columns.given[row], combinations=names, stations=demands.station)


def _check_shear(run: Run, own: Reinforced, *, of_1392: bool) -> None:
    columns, inputs = own.columns, {**own.shear, **of_legs(own.cages, run.as_designed(TieDesign).hoops)}
    found = steps(run, SHEAR, inputs)
    # In tension the concrete's share falls by this method's own formula.
    cracked = (steps(run, SHEAR, inputs | {"N_u": np.maximum(inputs["N_u"], 0)})["V_c"] == 0) * 1.0
    inputs |= {"V_u": found["V_d"], "A_v": found["A_v"], "cracked": cracked, "of_1392": of_1392}
    designed = ~columns.given | ~given_hoops(columns).known.all(axis=1)
    apply(run, rules.shear.id, columns.members, inputs, designed, combinations=own.loads.response.names)


def _check_joints(run: Run, own: Reinforced, sections: list[ReinforcedSection]) -> None:
    joints, columns = own.joints, own.columns
    # The edition's own rules say why a joint with unknown beams has no answer.
    concerned = columns.special[joints.below] & ~joints.unknown

    def record(rule: Rule, taken: Inputs, designed: Flags) -> None:
        at_station = {name: np.expand_dims(value, 1) if np.ndim(value) > 1 else value for name, value in taken.items()}
        rows = columns.members[joints.below]
        apply(run, rule.id, rows, at_station, designed, where=concerned, stations=joints.station)

    panels = of_joints.of_joint_shear(run, own.loads, own.cages, joints)
    found = steps(run, of_joints.JOINT_SHEAR, panels)
    record(rules.joint_shear, {**panels, "V_j": found["V_u"] * panels["special"], "A_j": found["A_j"]}, joints.designed)

    M_r: Floats = np.empty((len(columns), 2))
    for kind, section in enumerate(sections):
        alike = own.cages.kind == kind
        M_r[alike] = moment_range(section, own.loads.axial_range[:, alike])[0]
    nominal = steps(run, of_joints.STRONG_COLUMN, of_joints.of_strong_column(run, own.loads, own.cages, joints))
    moments = {
        "M_rc": (M_r[joints.below] + of_joints.of_above(joints, M_r))[..., None],
        "M_nb": nominal["M_req"] / run.parameters(run.rules[of_joints.STRONG_COLUMN])["k_strong"],
    }
    of_columns = ~columns.given[joints.below] | (~columns.given[joints.above] & (joints.above != NONE))
    record(rules.strong_column, moments, joints.designed | of_columns)
