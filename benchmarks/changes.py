"""CPU time of a difference, a score and `could_affect`, against that of the check which they follow or spare.

    python -m benchmarks.changes

The runs alternate on one thread, and the least time of each is kept.
"""

from threadpoolctl import threadpool_limits

import ostovar
from benchmarks import yardstick
from benchmarks.analysis import cpu_seconds

ROUNDS = 7
SITE = {"site": {"city": "مشهد", "soil": "III"}, "system": "rc-moment-intermediate", "designed_to": "ir-1388"}
AMENDMENT = "name: ours\nextends: ir-1401\ntables: {seismic: {cities: {تبریز: 0.4}}}"

if __name__ == "__main__":
    project = ostovar.load(ostovar.bundle({"typical.e2k": yardstick.to_e2k(yardstick.SIZES["typical"]).encode()}, SITE))
    in_force, amended = ostovar.code_set("ir-1401"), ostovar.parse_code_set(AMENDMENT)
    files = [ostovar.check(project, codes).render() for codes in ("ir-1388", in_force)]
    old, new = map(ostovar.Report.from_json, files)
    works = {
        "the check": lambda: ostovar.check(project, in_force),
        "reading one report": lambda: ostovar.Report.from_json(files[1]),
        "`diff`, with `as_dict`": lambda: ostovar.diff(old, new).as_dict(),
        "`retrofit_need`": lambda: ostovar.retrofit_need(new),
        "`could_affect`": lambda: ostovar.could_affect(new.consulted, in_force, amended),
    }
    with threadpool_limits(1):
        rounds = [[cpu_seconds(work) for work in works.values()] for _ in range(ROUNDS)]
    least = [min(times) for times in zip(*rounds, strict=True)]
    print(f"{sum(map(len, new.findings))} checks\n\n| what | ms | against the check |\n|---|---|---|")
    for name, seconds in zip(works, least, strict=True):
        print(f"| {name} | {1e3 * seconds:.1f} | {seconds / least[0]:.3f} |")
