"""Puts the commands together, and turns a refused input into one line and exit code 2."""

import os
import sys

import typer

from ostovar import InputError
from ostovar_cli import (
    analyze,
    backup,
    catalogue,
    check,
    design,
    diff,
    init,
    keys,
    reactions,
    schema,
    serve,
    submit,
    users,
)
from ostovar_cli.console import write_utf8

app = typer.Typer(
    help="Checks school buildings against Iran's national building codes.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    # Help in boxes takes as long again to import.
    rich_markup_mode=None,
)
for command in (
    check.check,
    init.init,
    diff.diff,
    design.design,
    analyze.analyze,
    reactions.reactions,
    catalogue.rules,
    catalogue.rule,
    schema.schema,
    serve.serve,
    submit.submit,
    backup.backup,
    backup.restore,
):
    app.command(short_help=command.__doc__)(command)

app.add_typer(keys.app, name="keys")
app.add_typer(users.app, name="users")


def main() -> None:
    # Buildings are checked side by side. One BLAS thread each is faster, and gives the same sums on any core count.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(variable, "1")
    write_utf8()
    try:
        app(prog_name="ostovar")
    except InputError as refusal:
        print(f"error: {refusal}", file=sys.stderr)
        sys.exit(2)
