"""Talks to a running service through its API."""

import ipaddress
import json
import threading
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any
from uuid import uuid4

import httpx

if TYPE_CHECKING:
    from ostovar import Bundle

_PATIENCE_SECONDS = 60


class ServiceError(Exception):
    """Nothing can be done through this server, with this key and these options."""


class JobError(Exception):
    """One building has no report. The others may."""


class Client:
    def __init__(self, server: str, key: str) -> None:
        if not key:
            raise ServiceError("Put an API key in OSTOVAR_KEY. `ostovar keys create --org NAME` makes one.")
        if not (key.isascii() and key.isprintable()):
            raise ServiceError("OSTOVAR_KEY holds letters that no key has. Copy the key again.")
        self._url = _address(server)
        self._has_answered, self._given_up = False, threading.Event()
        self._http = httpx.Client(
            base_url=self._url,
            headers={"Authorization": f"Bearer {key}"},
            timeout=httpx.Timeout(300, connect=10),
            trust_env=not _is_loopback(self._url.host),  # an office's proxy cannot reach this machine's loopback
        )

    def close(self) -> None:
        self._http.close()

    def give_up(self) -> None:
        """Ends the waiting of every thread."""
        self._given_up.set()

    def post(self, bundle: "Bundle", codes: str | None) -> str:
        """The new job's id."""
        fields = {"codes": codes} if codes else {}
        if bundle.site:
            fields["site"] = json.dumps(bundle.site, default=str)
        files = [("files", (name, data)) for name, data in bundle.files.items()]
        return str(self._submit("jobs", fields, files)["id"])

    def post_batch(self, zipped: bytes, codes: str | None) -> dict[str, Any]:
        return self._submit("batches", {"codes": codes} if codes else {}, [("files", ("projects.zip", zipped))])

    def jobs_of(self, batch_id: str) -> Iterator[dict[str, Any]]:
        page = {"batch_id": batch_id, "limit": 500}
        while True:
            found = self._document(self._send("GET", "/api/v1/jobs", params=page), "items")
            yield from found["items"]
            if not found["next"]:
                return
            page["cursor"] = found["next"]

    def wait(self, job_id: str) -> dict[str, Any]:
        pause = 0.05
        while True:
            job = self._document(self._send("GET", f"/api/v1/jobs/{job_id}"), "status")
            if job["status"] == "done":
                return job
            if job["status"] not in ("queued", "running"):
                raise JobError(job.get("error") or f"The job was {job['status']}.")
            self._pause(pause)
            pause = min(1.0, pause * 1.3)

    def report(self, job_id: str, format: str, language: str, units: str) -> bytes:
        path = f"/api/v1/jobs/{job_id}/report.{format}"
        return self._send("GET", path, params={"lang": language, "units": units}).content

    def _submit(self, route: str, fields: dict[str, str], files: list[tuple[str, tuple[str, bytes]]]) -> dict[str, Any]:
        once = {"Idempotency-Key": uuid4().hex}  # so it is safe to send again when the answer is lost
        return self._document(self._send("POST", f"/api/v1/{route}", data=fields, files=files, headers=once), "id")

    def _pause(self, seconds: float) -> None:
        if self._given_up.wait(seconds):
            raise ServiceError("Waiting was given up. The jobs go on in the service.")

    def _send(self, method: str, path: str, **request: Any) -> httpx.Response:
        """Waits for a service that has answered before, so that its restart does not end a long run."""
        deadline = time.monotonic() + (_PATIENCE_SECONDS if self._has_answered else 0)
        while True:
            last_try = time.monotonic() >= deadline
            try:
                response = self._http.request(method, path, **request)
            except httpx.RequestError as error:
                if last_try:
                    cause = str(error) or type(error).__name__
                    raise ServiceError(f"{self._url} does not answer ({cause}). Is the service running?") from error
            else:
                if response.is_success:
                    self._has_answered = True
                    return response
                if response.status_code == 429:
                    deadline = time.monotonic() + _PATIENCE_SECONDS
                elif last_try or response.status_code not in (502, 503):
                    raise self._refusal(response)
            self._pause(1)

    def _refusal(self, response: httpx.Response) -> Exception:
        if response.status_code == 401:
            return ServiceError(f"{self._url} does not know the key in OSTOVAR_KEY. `ostovar keys create` makes one.")
        if response.status_code == 413 and "json" not in response.headers.get("content-type", ""):
            return JobError("The upload is too large for a proxy in front of the service.")
        problem = self._document(response, "detail")
        fields = {error["field"] for error in problem.get("errors", ())}
        if response.status_code in (409, 410, 413, 422, 500) and not fields & {"codes", "lang"}:
            return JobError(problem["detail"])
        return ServiceError(f"{response.url}: {problem['detail']}")

    def _document(self, response: httpx.Response, needed: str) -> dict[str, Any]:
        try:
            document = response.json()
        except ValueError:
            document = None
        if not isinstance(document, dict) or needed not in document:
            raise ServiceError(f"{self._url} answered {response.status_code}, but not as Ostovar does. See --server.")
        return document


def _address(server: str) -> httpx.URL:
    try:
        url = httpx.URL(server if "://" in server else f"http://{server}")
    except httpx.InvalidURL:
        url = httpx.URL()
    if url.scheme not in ("http", "https") or not url.host or (url.port or 0) > 65535:
        raise ServiceError(f"--server: '{server}' is not an address like http://127.0.0.1:8000.")
    return url


def _is_loopback(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost"
    return address.is_loopback or address.is_unspecified
