"""`ostovar check` on many schools: the cores it uses, its memory as it goes, and a second run.

    python -m benchmarks.bulk [--schools N] [--format LIST] [--tiny]

The schools are distinct yardstick frames. Each run is the real command, timed from its start to its end.
"""

import argparse
import json
import os
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import psutil

from benchmarks import yardstick
from benchmarks.check import SITE
from benchmarks.service import OSTOVAR, PARTS, write_schools
from ostovar_cli.machine import usable_cores


def write_tiny_schools(folder: Path, count: int) -> None:
    folder.mkdir()
    for number in range(count):
        frame = yardstick.Frame((4.0, 5.0), (6.0,), (3.6,), dead=12e3 + number)
        (folder / f"school-{number:05}.e2k").write_bytes(yardstick.to_e2k(frame).encode())


def watched(name: str, count: int, *arguments: object) -> str:
    """Memory is the resident size of all the command's processes. Pages that they share count for each."""
    before, started, megabytes = os.times(), time.perf_counter(), []
    with psutil.Popen([*OSTOVAR, "check", *map(str, arguments)], stdout=subprocess.DEVNULL) as command:
        while command.poll() is None:
            with suppress(psutil.Error):
                megabytes.append(sum(one.memory_info().rss for one in [command, *command.children()]) / 2**20)
            time.sleep(0.25)
    assert command.returncode == 0, "A school was refused."
    seconds, cpu = time.perf_counter() - started, sum(os.times()[2:4]) - sum(before[2:4])
    parts = [megabytes[len(megabytes) * n // PARTS : len(megabytes) * (n + 1) // PARTS] for n in range(PARTS)]
    memory = ", ".join(f"{median(part):.0f}" for part in parts if part)
    return (
        f"| {name} | {seconds:.0f} | {60 * count / seconds:,.0f} | {cpu / count:.3f} | {cpu / seconds:.2f} | {memory} |"
    )


def main(count: int, formats: str, tiny: bool) -> None:
    with TemporaryDirectory(prefix="ostovar-bench-") as name:
        schools, site, out = (Path(name, part) for part in ("schools", "site.yaml", "reports"))
        (write_tiny_schools if tiny else write_schools)(schools, count)
        site.write_text(json.dumps(SITE))
        print(f"{count:,} schools as {formats}, on {usable_cores()} cores\n")
        print("| run | seconds | schools a minute | CPU seconds each | cores busy | MB, in each fifth of the run |")
        print("|---" * 6 + "|")
        for run in ("first", "second"):
            print(watched(run, count, schools, "--site", site, "--out", out, "--format", formats), flush=True)
        for format in formats.split(","):
            size = sum(path.stat().st_size for path in out.glob(f"*/report.{format}"))
            print(f"\nreport.{format}: {size / count / 1e6:.2f} MB a school")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--schools", type=int, default=2000, metavar="N")
    parser.add_argument("--format", default="json", help="as for `check`")
    parser.add_argument("--tiny", action="store_true", help="frames of 13 members, to try the benchmark itself")
    asked = parser.parse_args()
    main(asked.schools, asked.format, asked.tiny)
