"""Makes a report's other formats, languages and units from its stored JSON."""

import logging
from collections.abc import Callable

from ostovar import InputError
from ostovar_store.archive import Archive, Form, rendering
from ostovar_worker.sandbox import Fault, Lost, OverLimit, Sandbox

log = logging.getLogger(__name__)


def render(archive: Archive, sandbox: Sandbox, digest: str, form: Form, abandon: Callable[[], bool]) -> None:
    """A doubled request does nothing. After a lost one, the gateway's caller asks again."""
    if archive.has_report(digest, form) or archive.recent_failure(digest, form):
        return
    about = {"report": digest, **form._asdict()}
    try:
        made = sandbox.run(rendering, archive.master(digest), form, abandon=abandon)
    except (Fault, Lost, OverLimit, InputError) as fault:
        log.exception("Report %s could not be rendered", digest, extra=about)
        cause = "Its process died, perhaps out of memory." if isinstance(fault, Lost) else str(fault)
        archive.put_failure(digest, form, cause)
    else:
        archive.put_report(digest, made, form)
        log.info("Report %s was rendered", digest, extra=about)
