"""CPU time of the drawings and the workbook, beside that of the check: `python -m benchmarks.drawings`."""

import time
from collections.abc import Callable
from pathlib import Path

from threadpoolctl import threadpool_limits

import ostovar
from ostovar.report.drawings import sheets_of

EXAMPLES = Path(__file__).parent.parent / "examples"


def seconds(work: Callable[[], object]) -> float:
    """The better of two, since the first also imports."""
    times = []
    for _ in range(2):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def row(name: str) -> str:
    project = ostovar.load(EXAMPLES / f"{name}.yaml")
    check = seconds(lambda: ostovar.check(project))
    report = ostovar.Report.from_json(ostovar.check(project).render())
    times = (
        seconds(lambda: [sheet.svg() for sheet in sheets_of(report)]),
        seconds(lambda: report.render("dxf")),
        seconds(lambda: report.render("xlsx")),
    )
    cells = " | ".join(f"{own:.2f} ({own / check:.1f})" for own in times)
    return f"| `{name}.yaml` | {len(sheets_of(report))} | {check:.2f} | {cells} |"


if __name__ == "__main__":
    print("| building | sheets | check, s | sheets and SVG, s | DXF, s | xlsx, s |\n|---|---|---|---|---|---|")
    with threadpool_limits(1):
        for example in ("concrete-school", "steel-school", "qaemshahr"):
            print(row(example))
