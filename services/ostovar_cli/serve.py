"""`ostovar serve`."""

import time
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from ostovar_cli.embedded.signals import interrupt_once
from ostovar_cli.refusals import one_line
from ostovar_store.errors import SetupError

DataOption = Annotated[
    Path | None,
    typer.Option("--data", metavar="DIR", help="The folder of the service's data.", show_default="ostovar-data"),
]


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes a free port.")] = 8000,
    data: DataOption = None,
    workers: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Buildings checked at once.", show_default="one per core")
    ] = None,
    host: Annotated[str, typer.Option(metavar="ADDRESS", help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    demo: Annotated[
        bool, typer.Option("--demo", help="Open the pages on invented schools, kept in ostovar-demo unless --data.")
    ] = False,
) -> None:
    """Run the gateway, the workers, the schedule and the broker, until Ctrl-C."""
    interrupt_once()
    with one_line(SetupError), suppress(KeyboardInterrupt):
        from ostovar_cli.embedded.service import running
        from ostovar_cli.showcase.opening import open_demo
        from ostovar_cli.showcase.seeding import demo_settings
        from ostovar_store.settings import read_settings

        settings = demo_settings(data) if demo else read_settings(data=data)
        with running(settings, host, port, workers) as service:
            if demo:
                open_demo(service)
            else:
                folder = settings.data_folder()
                typer.echo(f"Ostovar is ready at {service.url} (workers: {service.workers}). Ctrl-C stops it.")
                typer.echo(f'For a key: ostovar keys create --org NAME --data "{folder}"')
                typer.echo(f'To sign in to its pages: ostovar users create USERNAME --org NAME --data "{folder}"')
            while True:
                time.sleep(60)
