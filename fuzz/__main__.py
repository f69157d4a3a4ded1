"""Fuzzes one reader with atheris, which is installed apart: `pip install atheris`.

    python -m fuzz TARGET [SEED_FILE...] [-max_total_time=60]

Options that start with a dash go to libFuzzer. An input that crashes, or takes over 30 s or 4 GB, is saved in the
current folder.
"""

import sys
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages
from tempfile import TemporaryDirectory

import atheris

from fuzz.mutation import mutated

with atheris.instrument_imports(include=["ostovar"]):
    for package in map(import_module, ("ostovar.readers", "ostovar.model")):
        for module in walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)

from fuzz.targets import TARGETS


def mutate(data: bytes, most: int, seed: int) -> bytes:
    return (mutated(data, seed) if seed % 4 else atheris.Mutate(data, most))[:most]


if len(sys.argv) < 2 or sys.argv[1] not in TARGETS:
    sys.exit(f"Name a target: {', '.join(TARGETS)}.")
target, options = TARGETS[sys.argv[1]], [word for word in sys.argv[2:] if word.startswith("-")]
seeds = [*target.seeds, *(Path(word).read_bytes() for word in sys.argv[2:] if word not in options)]
with TemporaryDirectory() as corpus:
    for number, seed in enumerate(seeds):
        Path(corpus, str(number)).write_bytes(seed)
    limits = ["-timeout=30", "-rss_limit_mb=4000", f"-max_len={2 * max(map(len, seeds)) + 200}", "-max_total_time=60"]
    atheris.Setup([sys.argv[0], corpus, *limits, *options], target.__call__, custom_mutator=mutate)
    atheris.Fuzz()
