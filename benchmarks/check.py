"""CPU time of a whole check, against OpenSeesPy's analysis alone of the yardstick's typical school, in one run.

    python -m benchmarks.check [schools] [walls] [scaling] [start]

A whole check reads the files, analyses, runs the five plugins and writes `report.json`. It starts with every cache of
a building's figures emptied, so it gains nothing from the run before it. The runs alternate with OpenSeesPy's on one
thread, and the least time of each is kept. `walls` is the largest real building; it is timed only when it is named.
"""

import gc
import os
import re
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from threadpoolctl import threadpool_limits

import ostovar
from benchmarks import yardstick
from benchmarks.analysis import cpu_seconds
from verification import REFERENCE

ROUNDS = 9
SITE = {"site": {"A": 0.3, "soil": "III"}, "system": "rc-moment-intermediate"}
EXAMPLES = Path(__file__).parents[1] / "examples"
OF_THE_PROGRAM = (
    "ostovar.rules.",
    "ostovar.units",
    "ostovar.garbage",
    "ostovar.analysis.",
    "ostovar_seismic.cities",
    "ostovar_gravity.",
)
"""Modules whose caches hold rules, units and tables, and nothing of a building."""


def frame(size: str) -> ostovar.Bundle:
    return ostovar.bundle({f"{size}.e2k": yardstick.to_e2k(yardstick.SIZES[size]).encode()}, SITE)


def real(name: str, system: str = "rc-moment-intermediate") -> Iterator[tuple[str, ostovar.Bundle]]:
    if (path := REFERENCE / "models" / f"{name}.e2k").exists():
        yield f"`{name}`", ostovar.bundle({path.name: path.read_bytes()}, SITE | {"system": system})


def schools() -> Iterator[tuple[str, ostovar.Bundle]]:
    yield "the yardstick's typical school", frame("typical")
    for name in ("ir-rc-frame-4st-v19", "ir-rc-frame-5st-v19"):
        yield from real(name)
    for example in ("concrete-school.yaml", "steel-school.yaml"):
        yield f"`{example}`", widened(example)


def widened(example: str, times: int = 1) -> ostovar.Bundle:
    """An example with its floors, connections and foundation, on a plan of about 1 or 10 times the members."""
    text = (EXAMPLES / example).read_text(encoding="utf-8")
    if times > 1:
        text = re.sub(r"x: \[(\d) x", lambda bays: f"x: [{3 * int(bays[1])} x", text, count=1)
        text = text.replace("y: [6.5 m, 3 m, 6.5 m]", f"y: [{', '.join(['6.5 m, 3 m, 6.5 m'] * 4)}]")
    return ostovar.bundle({example: text.encode()})


def forget_buildings() -> None:
    for name, module in list(sys.modules.items()):
        if name.startswith("ostovar") and not name.startswith(OF_THE_PROGRAM):
            for value in list(vars(module).values()):
                if hasattr(value, "cache_clear") and value.__module__ == name:
                    value.cache_clear()


def whole_check(files: ostovar.Bundle) -> tuple[ostovar.Report, list[float]]:
    """With the seconds to read, to check, and to write. The last includes freeing what the check left."""
    forget_buildings()
    with TemporaryDirectory() as folder:
        times = [time.process_time()]
        project = ostovar.load(files)
        times.append(time.process_time())
        report = ostovar.check(project)
        times.append(time.process_time())
        Path(folder, "report.json").write_bytes(report.render("json"))
        gc.collect(0)
        times.append(time.process_time())
    return report, [end - start for start, end in pairwise(times)]


def peer() -> float:
    return cpu_seconds(lambda: yardstick.solve_opensees(yardstick.SIZES["typical"]))


def against_the_peer(buildings: Sequence[tuple[str, ostovar.Bundle]], count: int) -> None:
    print("| building | members | checks | read | check | JSON | whole | OpenSeesPy | ratio |\n" + "|---" * 9 + "|")
    for name, files in buildings:
        rounds = []
        for _ in range(count):
            theirs, (report, own) = min(peer(), peer()), whole_check(files)
            rounds.append((*own, sum(own), theirs))
        least = [1e3 * min(times) for times in zip(*rounds, strict=True)]
        cells = (len(report.sections), sum(map(len, report.findings)), *least)
        print(f"| {name} | {' | '.join(f'{cell:,.0f}' for cell in cells)} | {least[-2] / least[-1]:.1f} |", flush=True)


def scaling() -> None:
    """Memory is the peak of what Python and NumPy allocate, the band of the stiffness matrix included."""
    pairs = {"the yardstick, typical and large": (frame("typical"), frame("large"))}
    pairs |= {f"`{name}`": (widened(name), widened(name, 10)) for name in ("concrete-school.yaml", "steel-school.yaml")}
    print("| building | members | times | whole check, ms | times | peak memory, MB | times |\n" + "|---" * 7 + "|")
    for name, sizes in pairs.items():
        rounds, rows = [[sum(whole_check(files)[1]) for files in sizes] for _ in range(3)], []
        for files, times in zip(sizes, zip(*rounds, strict=True), strict=True):
            tracemalloc.start()
            members = len(whole_check(files)[0].sections)
            rows.append((members, 1e3 * min(times), tracemalloc.get_traced_memory()[1] / 1e6))
            tracemalloc.stop()
        cells = (f"{small:,.0f} and {large:,.0f} | {large / small:.1f}" for small, large in zip(*rows, strict=True))
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


def start() -> None:
    def seconds(*arguments: str) -> float:
        before = sum(os.times()[2:4])
        one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=one_thread)
        return sum(os.times()[2:4]) - before

    commands = ("-m", "ostovar_cli", "--help"), ("-c", "import pandas, scipy"), ("-c", "import pandas, scipy.linalg")
    rounds = [[seconds(*command) for command in commands] for _ in range(ROUNDS)]
    own, *others = (min(times) for times in zip(*rounds, strict=True))
    for (_, script), theirs in zip(commands[1:], others, strict=True):
        print(f"`ostovar --help` {own:.2f} s, `{script}` {theirs:.2f} s: ratio {own / theirs:.2f}")


PARTS = {
    "schools": lambda: against_the_peer(list(schools()), ROUNDS),
    "walls": lambda: against_the_peer(list(real("rc-wall-7st-v15", "rc-bearing-walls-special")), 2),
    "scaling": scaling,
    "start": start,
}

if __name__ == "__main__":
    with threadpool_limits(1):
        for part in sys.argv[1:] or ("schools", "scaling", "start"):
            PARTS[part]()
            print()
