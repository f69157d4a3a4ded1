"""`ostovar check`: checks buildings on this machine, one process per core."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated

import typer

import ostovar
from ostovar_cli import options
from ostovar_cli.index import write_index
from ostovar_cli.machine import usable_cores
from ostovar_cli.outcomes import Outcome, exit_code, print_outcomes, with_progress
from ostovar_cli.refusals import cause_of, show_tracebacks


@dataclass(frozen=True)
class _Task:
    code_set: "ostovar.CodeSet"
    out: Path
    formats: tuple[str, ...]
    language: options.Language
    units: options.UnitSystem
    program: str
    force: bool

    def __call__(self, source: "ostovar.Source") -> Outcome:
        """Whatever goes wrong with one building, the others are still checked."""
        try:
            return self._outcome(source)
        except Exception as fault:
            return Outcome(source.id, source.label, error=cause_of(fault, source.label, "check"))

    def _outcome(self, source: "ostovar.Source") -> Outcome:
        from ostovar_cli.receipts import digest_of, earlier_outcome, write_receipt

        files, codes = source.read(), self.code_set
        made_from = digest_of(files.digest, codes.digest, codes.base, self.program, self.language, self.units)
        names = {f"report.{format}": format for format in self.formats}
        if not self.force and (earlier := earlier_outcome(self.out / source.id, made_from, names)):
            return replace(earlier, label=source.label)
        report = ostovar.check(ostovar.load(files), codes)
        rendered = {name: report.render(one, self.language.value, self.units.value) for name, one in names.items()}
        folder, outcome = self.out / report.project_id, Outcome.of(report, source.label)
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in rendered.items():
            (folder / name).write_bytes(content)
        # A plugin's fault may not last, as a lack of memory does not.
        if not any("error" in block.status for block in report.findings):
            write_receipt(folder, made_from, rendered, outcome)
        return outcome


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
    force: Annotated[bool, typer.Option("--force", help="Check again the buildings that have not changed.")] = False,
) -> None:
    """Check buildings and write a report for each."""
    from ostovar_cli.receipts import program_digest

    if debug:
        show_tracebacks()
    task = _Task(
        options.chosen_code_set(codes), out, options.chosen_formats(formats), lang, units, program_digest(), force
    )
    outcomes = _check_all(task, ostovar.find_projects(paths, site), in_this_process=debug)
    write_index(outcomes, out, task.formats, lang.value)
    print_outcomes(outcomes, out)
    raise typer.Exit(exit_code(outcomes, strict))


def _check_all(task: _Task, sources: Sequence["ostovar.Source"], *, in_this_process: bool) -> list[Outcome]:
    """In the order given."""
    from ostovar_cli.pool import in_parallel

    alone, workers = in_this_process or len(sources) < 2, min(len(sources), usable_cores())
    done = enumerate(map(task, sources)) if alone else in_parallel(task, sources, workers, _died)
    outcomes = dict(with_progress(done, len(sources), "Checking"))
    return [outcomes[place] for place in range(len(sources))]


def _died(source: "ostovar.Source") -> Outcome:
    return Outcome(source.id, source.label, error=f"{source.label}: its process died, perhaps out of memory.")
