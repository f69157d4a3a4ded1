"""An organisation's own rule: a limit on the axial load of concrete columns. The circular is made up."""

from ostovar import plugin
from ostovar.plugin import Area, Check, Force, Number, Positive, Stress, Text, let

CIRCULAR = plugin.Edition("district", "1405", Text("District circular (1405)", "بخشنامه ناحیه (۱۴۰۵)"))


@plugin.rule(
    id="district.axial-load",
    edition=CIRCULAR,
    clause="2-1",
    title=Text("Axial load of a concrete column", "بار محوری ستون بتنی"),
    footing=plugin.Footing.SOURCED,
    parameters={"n_max": 0.4},
)
def axial_load(P_u: Force, A_g: Positive[Area], f_c: Positive[Stress], n_max: Number) -> Check:
    return Check(demand=P_u, capacity=let("P_max", n_max * f_c * A_g), applies=P_u > 0)


@plugin.hook.checks(CIRCULAR)
def check_columns(run: plugin.Run) -> None:
    building = run.building
    columns = building.select(plugin.MemberKind.COLUMN, material=plugin.MaterialKind.CONCRETE)
    names = building.member_names(columns)
    sections = [building.sections[index] for index in building.members.section[columns]]
    with run.guard(axial_load, names):
        response = run.response(plugin.Purpose.STRENGTH)
        forces = response.forces(columns)
        run.check(
            axial_load,
            plugin.Subjects(names, response.names, forces.stations),
            P_u=-forces.P,
            A_g=[section.properties.A for section in sections],
            f_c=[section.material.fc for section in sections],
        )
