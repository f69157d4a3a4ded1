"""How quick `report.html` is in Chromium, for the yardstick's typical school and for its largest building.

    python -m benchmarks.page

Times are the CPU time of the page's own thread, the least of some rounds, until the next frame is drawn.
"""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright
from threadpoolctl import threadpool_limits

import ostovar
from benchmarks import yardstick
from benchmarks.analysis import cpu_seconds
from benchmarks.check import SITE

ROUNDS = 3
FRAME = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def in_browser(browser: Browser, file: Path) -> list[float]:
    page = browser.new_page()
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def spent() -> float:
        page.evaluate(FRAME)
        metrics = session.send("Performance.getMetrics")["metrics"]
        return float(next(one["value"] for one in metrics if one["name"] == "TaskDuration"))

    page.goto(file.as_uri())
    page.wait_for_selector("html.scripted")
    times = [spent()]
    member, canvas = page.locator("#figure-plan-1 [data-subject]").last, page.locator("canvas")
    steps = (
        (page.locator("#filters"), lambda: page.fill("[name=words]", "story2 shear")),
        (page.locator("#filters"), lambda: page.click("[data-key=ratio] button")),
        (canvas, lambda: canvas.press("Shift+ArrowRight")),
        (member, lambda: member.click(force=True)),
    )
    for place, act in steps:
        place.scroll_into_view_if_needed()
        before = spent()
        act()
        times.append(spent() - before)
    page.wait_for_selector("#working math")
    page.close()
    return times


def measure(browser: Browser, size: str, file: Path) -> str:
    project = ostovar.load(ostovar.bundle({"model.e2k": yardstick.to_e2k(yardstick.SIZES[size]).encode()}, SITE))
    report = ostovar.check(project)
    stored = report.render()
    works = (
        lambda: ostovar.check(project),
        lambda: file.write_bytes(ostovar.Report.from_json(stored).render("html")),
    )
    rounds = [[*map(cpu_seconds, works), *in_browser(browser, file)] for _ in range(ROUNDS if size == "typical" else 2)]
    times = (f"{1e3 * min(own):.0f}" for own in zip(*rounds, strict=True))
    cells = (len(report.sections), sum(map(len, report.findings)), f"{file.stat().st_size / 1e6:.1f}", *times)
    return f"| {' | '.join(map(str, cells))} |"


if __name__ == "__main__":
    print("| members | checks | MB | check | write the page | open | filter | sort | turn | click |")
    print("|---|---|---|---|---|---|---|---|---|---|")
    with threadpool_limits(1), sync_playwright() as playwright, TemporaryDirectory() as folder:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-quic"])
        for size in ("typical", "large"):
            print(measure(chromium, size, Path(folder) / "report.html"), flush=True)
