"""One `ostovar serve`, with real workers and broker, used as engineers and portals use it."""

import json
import socket
import time

import psutil
import pytest

import ostovar
from ostovar_store.database import Database
from ostovar_store.keys import create_key
from ostovar_store.settings import Settings
from tests.reference import reference
from tests.services import story
from tests.services.harness import (
    AS_ON_WINDOWS,
    LEASE_SECONDS,
    SCHOOL,
    SITE,
    Portal,
    Serve,
    alive,
    asked,
    family,
    kill_all,
    run,
    schools,
    until,
)

pytestmark = pytest.mark.whole_service


@pytest.fixture(scope="module")
def serve(tmp_path_factory, trouble):
    data = tmp_path_factory.mktemp("serve") / ("داده‌های سازمان نوسازی، 100% #1? " * 3).strip()
    with Serve(data, trouble) as serve:
        serve.key = serve.new_key("نوسازی مدارس")  # while the service is creating the same database
        serve.wait_until_ready()
        yield serve


@pytest.fixture
def portal(serve):
    return Portal.at(serve.url, serve.key)


def test_a_real_model_comes_back_as_the_library_checks_it(portal):
    model = reference("models/ir-rc-frame-4st-v19.e2k")
    job = portal.submit(model.name, model.read_bytes(), site=json.dumps(SITE))
    expected = json.loads(ostovar.check(ostovar.load(model, SITE)).render())["checks"]
    assert sum(check["plugin"] == "concrete" and check["status"] in ("pass", "fail") for check in expected) >= 95
    assert portal.ended(job)["status"] == "done"
    assert portal.get(job, "/report.json").json()["checks"] == expected


def test_a_portals_story(serve, receiver):
    database = Database(Settings(data=serve.data))
    portal = Portal.at(serve.url, create_key(database, "Portal"))
    database.close()
    log = serve.data / "logs" / "renderer.log"
    story.a_portal_sends_a_batch_hears_of_it_and_links_to_a_report(portal, receiver, log.read_text)


def test_an_unchanged_building_is_not_checked_again(portal, trouble):
    states = [portal.ended(portal.submit("twice.yaml")) for _ in range(2)]
    assert [state["status"] for state in states] == ["done", "done"]
    (only,) = trouble.checks("twice")
    assert only["blas_threads"] == 1


def test_a_project_stays_designed_to_its_first_code_set(portal, trouble):
    first = portal.ended(portal.submit("old.yaml", codes="ir-1388"))
    portal.ended(portal.submit("old.yaml", project_id=first["project_id"]))
    portal.ended(portal.submit("old.yaml", SCHOOL + b"designed_to: ir-1401", project_id=first["project_id"]))
    portal.ended(portal.submit("old.yaml"))
    assert [check["designed_to"] for check in trouble.checks("old")] == [None, "ir-1388", "ir-1401", None]


def test_a_long_job_keeps_its_lease_and_holds_up_no_other_until_it_is_cancelled(portal, trouble):
    trouble.make("hold", "long")
    job = portal.submit("long.yaml")
    check = psutil.Process(until(lambda: trouble.checks("long"))[0]["pid"])
    renewed = time.monotonic() + LEASE_SECONDS * 1.5
    assert portal.ended(portal.submit("beside.yaml"))["status"] == "done"
    until(lambda: time.monotonic() > renewed)
    assert (portal.state(job)["status"], portal.state(job)["attempts"]) == ("running", 1)
    portal.json("POST", f"jobs/{job['id']}/cancel")
    until(lambda: not alive([check]))


def test_only_the_gateway_listens_and_only_on_loopback(serve):
    connections = [one for own in asked(alive(serve.family()), psutil.Process.net_connections) for one in own]
    listening = {f"http://{one.laddr.ip}:{one.laddr.port}" for one in connections if one.status == "LISTEN"}
    assert listening == {serve.url}


def test_a_busy_port_is_one_line(serve, tmp_path):
    port = serve.url.rpartition(":")[2]
    second = run("serve", "--port", port, "--data", tmp_path)
    assert (second.returncode, second.stdout, len(second.stderr.splitlines())) == (2, "", 1)
    assert f"Port {port} is in use" in second.stderr


@pytest.fixture
def nobody():
    """An address of our own at which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


@pytest.fixture
def submit(serve, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/دبستان امید.yaml").write_bytes(SCHOOL)
    return lambda *options, server=serve.url, key=serve.key: story.submit(tmp_path, server, key, *options)


def test_submit_goes_past_bad_inputs_and_a_proxy(serve, tmp_path, nobody):
    proxies = {"HTTP_PROXY": nobody, "ALL_PROXY": nobody}
    story.an_engineer_submits_a_folder_with_bad_files_in_it(tmp_path, serve.url, serve.key, **proxies)


def test_submit_is_strict_on_request(submit, tmp_path):
    done = submit("--strict", "--format", "html", "--codes", "ir-1388")
    assert (done.exit_code, done.stderr) == (1, "")
    assert [path.name for path in (tmp_path / "out").glob("*/*")] == ["report.html"]


def test_submit_says_in_one_line_why_it_cannot_start(submit, nobody):
    for done, says in (
        (submit(key="ost_wrong"), "does not know the key"),
        (submit(server=nobody), "does not answer"),
        (submit("--codes", "ir-1400"), "no code set 'ir-1400'"),
    ):
        assert (done.exit_code, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
        assert says in done.stderr


def test_a_killed_service_leaves_no_process_and_resumes_its_batch_in_windows_mode(serve, portal, trouble):
    """The last, since it ends the module's service."""
    undisturbed = portal.get(portal.ended(portal.submit("whole.yaml")), "/report.json").json()["checks"]
    for name in ("cut-2", "cut-3"):
        trouble.make("hold", name)
    batch = portal.batch(schools(6, "cut"))
    until(lambda: trouble.checks("cut-2") and trouble.checks("cut-3"))
    processes, worker = serve.family(), psutil.Process(trouble.checks("cut-2")[0]["pid"]).parent()
    assert any("valkey" in name for name in asked(processes, psutil.Process.name))
    kill_all([processes[0], worker])
    until(lambda: not alive(processes))
    trouble.forget()

    with Serve(serve.data, trouble, AS_ON_WINDOWS, workers=1) as again:
        portal = Portal.at(again.wait_until_ready(), serve.key)
        (beat,) = (one for one in alive(psutil.Process(again.process.pid).children()) if "beat" in one.cmdline())
        kill_all(family(beat.pid))  # only the schedule can bring the jobs back, so it must be started again
        assert portal.finished(batch)["done"] == 6
        for job in portal.items("jobs", batch_id=batch["id"]):
            assert portal.get(job, "/report.json").json()["checks"] == undisturbed

        processes = again.family()
        assert not any("valkey" in name for name in asked(processes, psutil.Process.name))
        again.press_ctrl_c()
        (said,) = again.process.communicate(timeout=60)[1].splitlines()
        assert "The beat ended" in said
        assert (again.process.returncode, alive(processes)) == (0, [])
