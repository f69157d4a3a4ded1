"""Seeds the demo's service once it runs, and lets its user in."""

import os
import sys
import threading
import webbrowser

import typer

from ostovar_cli.embedded.service import Service
from ostovar_cli.showcase import schools, seeding
from ostovar_store.accounts import sessions


def open_demo(service: Service) -> None:
    stores = service.stores
    if not seeding.is_seeded(stores.settings):
        typer.echo(f"Checking {len(schools.SCHOOLS)} invented schools, then an amendment to the code.")
        seeding.seed(stores)
    user, password = seeding.admit(stores)

    def link() -> str:
        return f"{service.url}/sign-in/{sessions.start(stores.database, user, is_ticket=True)}"

    typer.echo(
        f"The demo is ready at {service.url}, with its data in {stores.settings.data_folder()}. Ctrl-C stops it."
    )
    typer.echo(f"Username: {user.login}\nPassword: {password}\nOr open this link, once, within an hour: {link()}")
    # With no desktop, `webbrowser` would start a text browser in this terminal.
    if sys.platform in ("win32", "darwin") or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))):
        threading.Thread(target=webbrowser.open, args=(link(),), name="browser", daemon=True).start()
