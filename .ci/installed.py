"""Run by `.ci/installed` outside the checkout: the main job, with the fonts, tables and templates that it needs."""

import json
import subprocess
import sys
from pathlib import Path

from fastapi.testclient import TestClient

import ostovar
from ostovar_gateway.app import create_app
from ostovar_store.migrate import migrate
from ostovar_store.settings import Settings
from ostovar_store.stores import Stores

assert Path(ostovar.__file__).is_relative_to(sys.prefix), ostovar.__file__
command = Path(sys.executable).with_name("ostovar")
subprocess.run([command, "check", "mashhad.yaml", "--lang", "fa", "--format", ",".join(ostovar.FORMATS)], check=True)
written = {format: Path(f"reports/mashhad/report.{format}").read_bytes() for format in ostovar.FORMATS}
report = json.loads(written["json"])
assert {check["plugin"] for check in report["checks"]} >= {"gravity", "seismic", "steel", "baseplate"}
assert "error" not in {check["status"] for check in report["checks"]}
assert b"Vazirmatn" in written["pdf"]
assert b"font/woff2" in written["html"]
assert "دفترچه" in written["html"].decode()

stores = Stores.open(Settings(data=Path("data"), broker_url="redis+socket:///none"))
migrate(stores.database)
with TestClient(create_app(stores)) as http:
    assert "/static/" in http.get("/sign-in").text
    assert http.get("/static/Vazirmatn-Regular.woff2").is_success
print(f"Ostovar runs from {Path(ostovar.__file__).parent}.")
