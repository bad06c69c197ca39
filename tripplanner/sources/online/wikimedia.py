"""Requests to Wikimedia's sites, within the one limit that they share."""

import json
import time
from collections import deque
from collections.abc import Callable, Mapping
from typing import Any

from tripplanner.errors import ServiceError
from tripplanner.job import Job
from tripplanner.sources.online.http import Reply, host_of, request, user_agent
from tripplanner.text import duration_text, tr

# Wikimedia allows 10 calls a minute without a contact, and 200 with one.
_ANONYMOUS_A_MINUTE, _IDENTIFIED_A_MINUTE = 10, 60
_FILE_GAP_SECONDS = 0.5
_TIMEOUT_SECONDS = 20.0
_MAX_BYTES = 4 << 20
_ATTEMPTS = 3
_PAUSE_SECONDS, _LONGEST_WAIT_SECONDS, _LONGEST_BAN_SECONDS = 5.0, 60.0, 24 * 3600.0
_BUSY_STATUSES = (429, 502, 503, 504)
_BUSY_CODES = ("maxlag", "ratelimited")


class Wikimedia:
    """For one thread at a time. It remembers what it has asked, and how long it must wait."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.contact = ""
        self._clock = clock
        self._calls: deque[float] = deque(maxlen=_IDENTIFIED_A_MINUTE)
        self._not_before = self._next_file = clock()

    def call(self, url: str, query: Mapping[str, str], job: Job) -> dict[str, Any]:
        """The answer of a MediaWiki API, which may hold an "error". Raises `ServiceError`."""
        query = {**query, "format": "json", "formatversion": "2"}
        for _ in range(_ATTEMPTS):
            self._keep_to_the_rate(job)
            reply = self._get(url, query, job)
            if reply.status not in _BUSY_STATUSES:
                answer = _parsed(reply, host_of(url))
                if answer.get("error", {}).get("code") not in _BUSY_CODES:
                    return answer
            self._back_off(reply)
        raise self._busy()

    def file(self, url: str, job: Job) -> Reply:
        for _ in range(_ATTEMPTS):
            job.sleep(max(0.0, self._next_file - self._clock()))
            reply = self._get(url, None, job)
            self._next_file = self._clock() + _FILE_GAP_SECONDS
            if reply.status != 429:
                return reply
            self._back_off(reply)
        raise self._busy()

    def _get(self, url: str, query: Mapping[str, str] | None, job: Job) -> Reply:
        if (seconds := self._not_before - self._clock()) > _LONGEST_WAIT_SECONDS:
            raise self._busy()
        job.sleep(max(0.0, seconds))
        if query is not None:
            self._calls.append(self._clock())
        return request(
            url,
            params=query,
            contact=self.contact,
            timeout_seconds=_TIMEOUT_SECONDS,
            max_bytes=_MAX_BYTES,
            job=job,
        )

    def _keep_to_the_rate(self, job: Job) -> None:
        most = _ANONYMOUS_A_MINUTE if self._is_anonymous() else _IDENTIFIED_A_MINUTE
        if len(self._calls) >= most:
            job.sleep(max(0.0, self._calls[-most] + 60 - self._clock()))

    def _back_off(self, reply: Reply) -> None:
        asked = reply.retry_after_seconds()
        seconds = _PAUSE_SECONDS if asked is None else min(asked, _LONGEST_BAN_SECONDS)
        self._not_before = self._clock() + seconds

    def _is_anonymous(self) -> bool:
        return user_agent(self.contact) == user_agent()

    def _busy(self) -> ServiceError:
        wait = duration_text(max(1, (self._not_before - self._clock()) / 60))
        message = tr("Wikipedia is busy. Try again in {time}.").format(time=wait)
        hint = tr("It allows more if you enter a contact in Preferences.")
        return ServiceError(f"{message} {hint}" if self._is_anonymous() else message)


def _parsed(reply: Reply, host: str) -> dict[str, Any]:
    if reply.status == 403:
        message = tr("{host} refused access. It asks for a contact: enter one in Preferences.")
        raise ServiceError(message.format(host=host))
    if reply.status != 200:
        message = tr("{host} answered with HTTP {status}. Check its address in Preferences.")
        raise ServiceError(message.format(host=host, status=reply.status))
    try:
        answer = json.loads(reply.body)
    except (ValueError, RecursionError):
        answer = None
    if not isinstance(answer, dict) or not isinstance(answer.get("error", {}), dict):
        raise foreign_reply()
    return answer


def foreign_reply() -> ServiceError:
    return ServiceError(
        tr(
            "The reply is not from Wikipedia. If this network has a sign-in page, sign in; "
            "otherwise check the addresses in Preferences."
        )
    )
