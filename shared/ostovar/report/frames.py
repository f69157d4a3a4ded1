"""A report's checks as a pandas DataFrame."""

import pandas as pd

from ostovar.report.report import Report
from ostovar.text import Language

_COLUMNS = (
    "rule", "plugin", "kind", "edition", "clause", "footing", "title",
    "subject", "section", "status", "ratio", "combination", "station", "basis", "message",
)  # fmt: skip


def checks_frame(report: Report, rule: str | None, language: Language) -> pd.DataFrame:
    rows = []
    for block in (block for block in report.findings if rule in (None, block.rule.id)):
        own, values = block.rule, block.values if rule else {}
        footing = own.footing and str(own.footing)
        about = own.id, own.edition.plugin, str(own.kind), own.edition.id, own.clause, footing, own.title.say(language)
        for row, (subject, message) in enumerate(zip(block.subjects, block.message, strict=True)):
            result = (subject, report.sections.get(subject), str(block.status[row]), block.ratio[row])
            place = (block.combination[row], block.station[row], block.basis, message and message.say(language))
            cells = dict(zip(_COLUMNS, (*about, *result, *place), strict=True))
            rows.append(cells | {f"{name}_" if name in cells else name: one[row] for name, one in values.items()})
    return pd.DataFrame(rows) if rows else pd.DataFrame(columns=list(_COLUMNS))
