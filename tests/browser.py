"""A real browser, which waits as long as a busy machine may need."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

from tests.reference import require

PATIENCE_MS = 60_000


@contextmanager
def chromium():
    path = shutil.which("chromium")
    require(path, "Chromium")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
    expect.set_options(timeout=None)
