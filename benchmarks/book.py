"""CPU time of the calculation book as HTML and as PDF, over that of the building's check.

    python -m benchmarks.book [MODEL...]

Each format is made from report.json, whose reading counts. Each PDF is of a process that has made none before, since
typst would reuse the last one's layout. The least time of each is kept.
"""

import io
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from pypdf import PdfReader
from threadpoolctl import threadpool_limits

import ostovar
from benchmarks import yardstick
from benchmarks.analysis import cpu_seconds
from benchmarks.check import EXAMPLES, SITE

ROUNDS = 3
_TINY = b"storeys: [{height: 3 m, weight: 100 tonf}]"


def first_pdf(stored: bytes) -> tuple[float, bytes]:
    """The imports are paid for by a tiny book first."""
    ostovar.check(ostovar.load(ostovar.bundle({"tiny.yaml": _TINY}))).render("pdf", "fa")
    made: list[bytes] = []
    return cpu_seconds(lambda: made.append(ostovar.Report.from_json(stored).render("pdf", "fa"))), made[0]


def measure(name: str, project: ostovar.Project) -> str:
    report = ostovar.check(project)
    stored, rounds = report.render(), []
    for _ in range(ROUNDS):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            pdf_seconds, pdf = fresh.submit(first_pdf, stored).result()
        works = lambda: ostovar.check(project), lambda: ostovar.Report.from_json(stored).render("html", "fa")
        rounds.append([*map(cpu_seconds, works), pdf_seconds])
    check, html, pdf_seconds = (min(times) for times in zip(*rounds, strict=True))
    pages = len(PdfReader(io.BytesIO(pdf)).pages)
    ratios = f"{html / check:.1f} | {pdf_seconds / check:.1f}"
    return f"| {name} | {len(report.sections)} | {1e3 * check:.0f} | {ratios} | {pages} | {len(pdf) / 1e6:.1f} |"


if __name__ == "__main__":
    typical = {"typical.e2k": yardstick.to_e2k(yardstick.SIZES["typical"]).encode()}
    print("| building | members | check, ms | HTML over check | PDF over check | pages | PDF, MB |")
    print("|---|---|---|---|---|---|---|")
    with threadpool_limits(1):
        if not sys.argv[1:]:
            print(measure("the yardstick's typical school", ostovar.load(ostovar.bundle(typical, SITE))))
        for path in map(Path, sys.argv[1:] or (EXAMPLES / "concrete-school.yaml", EXAMPLES / "steel-school.yaml")):
            print(measure(path.name, ostovar.load(path, None if path.suffix == ".yaml" else SITE)))
