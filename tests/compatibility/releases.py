"""What is kept of each release. A release's folder is written once, by `record`, and never changed."""

import json
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ostovar_gateway.app import create_app
from ostovar_store.migrate import migrate
from ostovar_store.settings import Settings
from ostovar_store.stores import Stores
from tests.compatibility import surface
from tests.reference import ROOT

FOLDER = Path(__file__).parent / "released"
RELEASES = sorted(FOLDER.glob("*"))
PASSWORD = "a fixture's own password"


@contextmanager
def opened(data):
    """The stores in a folder, migrated, with no broker."""
    stores = Stores.open(
        Settings(data=Path(data), broker_url=f"redis+socket://{data}/none", webhook_allow="portal.test")
    )
    try:
        migrate(stores.database)
        yield stores
    finally:
        stores.database.close()


def openapi():
    with TemporaryDirectory() as folder, opened(folder) as stores:
        return create_app(stores).openapi()


def project_schema():
    """Another test holds this file to the code."""
    return json.loads((ROOT / "docs/project.schema.json").read_bytes())


SURFACES = {
    "python.json": (surface.python_names, surface.python_facts),
    "commands.json": (surface.command_line, surface.command_facts),
    "openapi.json": (openapi, surface.api_facts),
    "project.schema.json": (project_schema, surface.project_facts),
}
