"""Finds what nothing would otherwise pick up. A missed or doubled sweep does no harm."""

import logging
import time

from sqlalchemy.exc import OperationalError

from ostovar_store import batches, changes, idempotency, jobs, links, policies, rechecks, staleness, webhooks
from ostovar_store.broker import LONGEST_BACKLOG
from ostovar_store.database import Database
from ostovar_store.stores import Stores

_FORGET_SECONDS = 600

log = logging.getLogger(__name__)


def recheck_due(stores: Stores) -> None:
    """Starts a re-check for each organisation whose time has come, and that has stale reports."""
    for organisation_id in policies.due(stores.database):
        try:
            recheck = staleness.recheck_if_due(stores.database, organisation_id)
        except OperationalError:
            raise
        except Exception:  # which must not keep the other organisations waiting
            log.exception("The schedule of organisation %s met a fault in Ostovar", organisation_id)
            continue
        if recheck:
            total = changes.state(stores.database, recheck.id).total
            log.info("Re-check %s of %d stale buildings has started", recheck.id, total, extra={"recheck": recheck.id})
            stores.broker.wake_workers(total)


class Sweeper:
    def __init__(self) -> None:
        self._is_cut_off, self._leases_count_from = False, 0.0
        self._forget_at = 0.0

    def sweep(self, stores: Stores) -> None:
        database = stores.database
        try:
            batches.close_finished(database)
            rechecks.close_finished(database)
            self._recover(stores)
            self._forget_old(database)
            queued = jobs.count_queued(database, LONGEST_BACKLOG)
        except OperationalError:
            self._is_cut_off = True
            raise
        if queued and (missing := queued - stores.broker.backlog()) > 0:
            stores.broker.wake_workers(missing)

    def _forget_old(self, database: Database) -> None:
        if time.monotonic() >= self._forget_at:
            self._forget_at = time.monotonic() + _FORGET_SECONDS
            for forget_old in (links.forget_old, idempotency.forget_old, webhooks.forget_old):
                forget_old(database)

    def _recover(self, stores: Stores) -> None:
        """No lease can be renewed while the database is down. Once it is back, living workers get time to."""
        if self._is_cut_off:
            self._leases_count_from, self._is_cut_off = time.monotonic() + stores.settings.lease_seconds, False
        if time.monotonic() < self._leases_count_from:
            return
        for job in jobs.recover_expired(stores.database, stores.settings.max_attempts):
            facts = {"job": job.id, "attempt": job.attempts}
            log.warning(
                "Job %s lost its worker on attempt %d, and is now %s", job.id, job.attempts, job.status, extra=facts
            )
