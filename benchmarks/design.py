"""CPU time of designing the yardstick's typical school, against that of one check of it; and what its hints add.

    python -m benchmarks.design

One thread. The least time of several checks is kept, and the design runs once.
"""

import time

from threadpoolctl import threadpool_limits

import ostovar
from benchmarks import yardstick
from benchmarks.analysis import cpu_seconds
from ostovar.checking import check_with
from ostovar.rules.registry import installed

ROUNDS = 5
MOST_CHECKS = 200
SITE = {"site": {"A": 0.3, "soil": "III", "snow_zone": 3}, "system": "rc-moment-intermediate"}

if __name__ == "__main__":
    files = ostovar.bundle({"typical.e2k": yardstick.to_e2k(yardstick.SIZES["typical"]).encode()}, SITE)
    with threadpool_limits(1):
        project = ostovar.load(files)
        hints = len(ostovar.check(project).hints)
        works = (lambda: ostovar.check(project), lambda: check_with(installed(), project, hints=False))
        check, bare = map(min, zip(*([cpu_seconds(work) for work in works] for _ in range(ROUNDS)), strict=True))
        started = time.process_time()
        design = ostovar.design(files)
        took = time.process_time() - started
    print("| one check, ms | of it, hints | design, s | analyses | verdict | design over one check |")
    print("|---|---|---|---|---|---|")
    cells = (f"{1e3 * check:.0f}", f"{1 - bare / check:.0%} for {hints}", f"{took:.1f}", design.analyses)
    print(f"| {' | '.join(map(str, cells))} | {design.report.verdict} | {took / check:.0f} |")
    raise SystemExit(took > MOST_CHECKS * check)
