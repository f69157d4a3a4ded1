"""The bill of quantities, from a report alone. docs/drawings.md gives the method."""

from ostovar.report.quantities import bars, concrete, steel
from ostovar.report.quantities.bill import Quantities
from ostovar.report.quantities.tables import tables_of
from ostovar.report.records import Records
from ostovar.report.report import Report
from ostovar.rules.schedules import Schedule
from ostovar.text import say

__all__ = ["Quantities", "quantities", "quantity_tables"]


def quantities(report: Report) -> Quantities:
    """Empty for a building's report that was stored without its geometry."""
    records, bill = Records(report), Quantities()
    if report.geometry is None:
        if not any(report.building.counts.values()):
            steel.add_base_plates(records, bill)
        return bill
    concrete.add_foundation(records, bill)
    concrete.add_members(records, bill)
    bars.add_floors(records, bill, concrete.add_areas(records, bill))
    for add in (bars.add_foundation, bars.add_columns, bars.add_beams, bars.add_walls, bars.note_unscheduled):
        add(records, bill)
    for add in (steel.add_members, steel.add_base_plates, steel.add_connections):
        add(records, bill)
    if "foundation" not in bill.concrete:
        bill.left_out.append(say("the foundation"))
    return bill


def quantity_tables(report: Report) -> list[Schedule]:
    """Totals first, then concrete, bars, members, plates and rods: those that it has. Notes give the method."""
    return tables_of(quantities(report))
