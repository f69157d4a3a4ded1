"""`ostovar submit`."""

import os
from contextlib import closing
from typing import Annotated

import typer

import ostovar
from ostovar_cli import options
from ostovar_cli.index import write_index
from ostovar_cli.outcomes import exit_code, print_outcomes
from ostovar_cli.refusals import one_line


def submit(
    paths: options.Paths,
    server: Annotated[str, typer.Option(metavar="URL", help="Where the service runs, as `ostovar serve` prints it.")],
    codes: Annotated[str | None, typer.Option(metavar="SET", help="A code set that the service has.")] = None,
    site: options.Site = None,
    out: options.Out = options.DEFAULT_OUT,
    formats: options.Formats = options.DEFAULT_FORMATS,
    lang: options.Lang = options.Language.EN,
    units: options.Units = options.UnitSystem.KN_MM,
    strict: options.Strict = False,
) -> None:
    """Check buildings through a running service. The API key is read from OSTOVAR_KEY."""
    from ostovar_cli.client import Client, ServiceError
    from ostovar_cli.submission import Submission

    key = os.environ.get("OSTOVAR_KEY", "").strip()
    with one_line(ServiceError), closing(Client(server, key)) as client:
        submission = Submission(client, out, codes, options.chosen_formats(formats), lang.value, units.value)
        outcomes = submission.run(ostovar.find_projects(paths, site))
    write_index(outcomes, out, submission.formats, lang.value)
    print_outcomes(outcomes, out)
    raise typer.Exit(exit_code(outcomes, strict))
