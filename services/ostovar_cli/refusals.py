"""Tells a fault in one line, where a traceback would tell the user nothing."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import typer

import ostovar

log = logging.getLogger("ostovar")


@contextmanager
def one_line(*expected: type[Exception]) -> Iterator[None]:
    try:
        yield
    except expected as error:
        typer.echo(f"error: {error}", err=True)
        raise typer.Exit(2) from None


def cause_of(fault: Exception, label: str, task: str) -> str:
    """Why one input has no result, so that the others can go on."""
    if isinstance(fault, ostovar.InputError):
        return str(fault) if fault.file else f"{label}: {fault}"
    if isinstance(fault, OSError):
        return f"{fault.filename or label}: {fault.strerror}. Check the folder given to --out."
    log.debug("The %s of %s was stopped", task, label, exc_info=fault)
    return f"{label}: a fault in Ostovar stopped its {task} ({fault!r}). --debug shows where."


def show_tracebacks() -> None:
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.DEBUG)
