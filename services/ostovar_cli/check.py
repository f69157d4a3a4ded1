"""`ostovar check`: checks buildings on this machine, one process per core."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import typer

import ostovar
from ostovar_cli import options
from ostovar_cli.index import write_index
from ostovar_cli.machine import usable_cores
from ostovar_cli.outcomes import Outcome, exit_code, print_outcomes, with_progress

log = logging.getLogger("ostovar")


@dataclass(frozen=True)
class _Task:
    code_set: "ostovar.CodeSet"
    out: Path
    formats: tuple[str, ...]
    language: options.Language
    units: options.UnitSystem = options.UnitSystem.KN_MM

    def __call__(self, source: "ostovar.Source") -> Outcome:
        """Whatever goes wrong with one building, the others are still checked."""
        try:
            report = ostovar.check(ostovar.load(source.read()), self.code_set)
            rendered = {one: report.render(one, self.language.value, self.units.value) for one in self.formats}
            folder = self.out / report.project_id
            folder.mkdir(parents=True, exist_ok=True)
            for format, content in rendered.items():
                (folder / f"report.{format}").write_bytes(content)
            return Outcome.of(report, source.label)
        except ostovar.InputError as refusal:
            cause = str(refusal)
        except OSError as fault:
            cause = f"{fault.filename or source.label}: {fault.strerror}. Check the folder given to --out."
        except Exception as fault:
            log.debug("%s could not be checked", source.label, exc_info=True)
            cause = f"{source.label}: a fault in Ostovar stopped its check ({fault!r}). --debug shows where."
        return Outcome(source.id, source.label, error=cause)


def check(
    paths: options.Paths,
    codes: options.Codes = None,
    site: options.Site = None,
    out: options.Out = options.DEFAULT_OUT,
    formats: options.Formats = options.DEFAULT_FORMATS,
    lang: options.Lang = options.Language.EN,
    units: options.Units = options.UnitSystem.KN_MM,
    strict: options.Strict = False,
    debug: Annotated[bool, typer.Option("--debug", help="Use one process, and print plugins' tracebacks.")] = False,
) -> None:
    """Check buildings and write a report for each."""
    if debug:
        log.addHandler(logging.StreamHandler())
        log.setLevel(logging.DEBUG)
    task = _Task(options.chosen_code_set(codes), out, options.chosen_formats(formats), lang, units)
    sources = ostovar.find_projects(paths, site)
    workers = 1 if debug else min(len(sources), usable_cores())
    done = _in_parallel(task, sources, workers) if workers > 1 else map(task, sources)
    outcomes = list(with_progress(done, len(sources), "Checking"))
    write_index(outcomes, out, task.formats, lang.value)
    print_outcomes(outcomes, out)
    raise typer.Exit(exit_code(outcomes, strict))


def _in_parallel(task: _Task, sources: Sequence["ostovar.Source"], workers: int) -> Iterator[Outcome]:
    """In the order given. When a process dies, the next building is tried alone, to tell the cause from the rest."""
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    done, alone = 0, False
    while done < len(sources):
        # Not forked: the progress bar has a thread running by now.
        pool = ProcessPoolExecutor(1 if alone else workers, get_context("spawn"))
        try:
            for outcome in pool.map(task, sources[done : done + 1] if alone else sources[done:]):
                done += 1
                yield outcome
            alone = False
        except BrokenProcessPool:
            if alone:
                lost = sources[done]
                done += 1
                yield Outcome(lost.id, lost.label, error=f"{lost.label}: its process died, perhaps out of memory.")
            alone = not alone
        finally:
            pool.shutdown(cancel_futures=True)
