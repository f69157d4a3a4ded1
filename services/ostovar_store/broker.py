"""The broker only wakes workers. A message names no job: the woken worker claims from the database all it can.

So a doubled message is harmless, and a lost one shows as a queue shorter than the count of queued jobs.
"""

import logging
from typing import Any
from uuid import UUID

from celery import Celery

from ostovar_store.archive import Form
from ostovar_store.errors import SetupError, first_line
from ostovar_store.settings import Settings

CHECK_TASK, CHECK_QUEUE = "ostovar.check", "checks"
# These have queues of their own, or they would wait behind every check.
RENDER_TASK, RENDER_QUEUE = "ostovar.render", "renders"
SWEEP_TASK, DELIVER_TASK, RECHECK_TASK, UPKEEP_QUEUE = "ostovar.sweep", "ostovar.deliver", "ostovar.recheck", "upkeep"
QUEUES = (CHECK_QUEUE, RENDER_QUEUE, UPKEEP_QUEUE)
LONGEST_BACKLOG = 256
"""More messages than this are never needed at once: the sweeper tops them up."""

log = logging.getLogger(__name__)


class Broker:
    def __init__(self, settings: Settings) -> None:
        if not settings.broker_url:
            raise SetupError("Set OSTOVAR_BROKER_URL (redis://HOST:PORT/0), or use `ostovar serve`, which has its own.")
        self.is_redis = settings.broker_url.startswith("redis")
        self.celery = Celery("ostovar", broker=settings.broker_url, set_as_current=False)
        self.celery.conf.update(
            task_queues={name: {"exchange": name, "routing_key": name} for name in QUEUES},
            task_default_queue=CHECK_QUEUE,
            task_ignore_result=True,
            task_publish_retry=False,
            broker_transport_options={"socket_connect_timeout": 3, "socket_timeout": 10} if self.is_redis else {},
        )

    def wake_workers(self, count: int = 1) -> None:
        """Send a message per job. Failing to is no error: the sweeper sends what is missing."""
        try:
            with self._connect() as connection:
                for _ in range(min(count, LONGEST_BACKLOG)):
                    self.celery.send_task(CHECK_TASK, connection=connection)
        except Exception as error:  # each transport has errors of its own
            log.warning("The broker is down, so queued jobs wait for the sweeper: %s", first_line(error))

    def ask_to_render(self, organisation_id: UUID, digest: str, form: Form) -> bool:
        """False when the broker is down."""
        try:
            with self._connect() as connection:
                arguments = (organisation_id.hex, digest, *form)
                self.celery.send_task(RENDER_TASK, arguments, queue=RENDER_QUEUE, connection=connection)
        except Exception:
            return False
        return True

    def backlog(self) -> int:
        """The messages that no worker has taken yet."""
        with self._connect() as connection:
            return int(connection.default_channel.queue_declare(CHECK_QUEUE).message_count)

    def is_up(self) -> bool:
        try:
            self.backlog()
        except Exception:
            return False
        return True

    def _connect(self) -> Any:
        return self.celery.connection_for_write().ensure_connection(max_retries=0)
