"""One HTTP request that names the program, gives up in time and can be cancelled."""

from __future__ import annotations

import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import TYPE_CHECKING, BinaryIO
from urllib.parse import urlsplit

from tripplanner import __version__
from tripplanner.errors import BadInputError, ServiceError
from tripplanner.job import Job
from tripplanner.sources.online.servers import USUAL_DOMAINS, USUAL_URLS
from tripplanner.text import tr

if TYPE_CHECKING:
    import requests

USER_AGENT = f"TripPlanner/{__version__} (desktop day planner)"

_POLL_SECONDS = 0.05
_CHUNK_BYTES = 1 << 16


class TooLargeError(ServiceError):
    """The reply outgrew the caller's limit."""


@dataclass(frozen=True)
class Reply:
    """A whole reply, whatever its status."""

    status: int
    headers: Mapping[str, str]
    """By lower-case name."""
    body: bytes

    def retry_after_seconds(self, now: datetime | None = None) -> float | None:
        """How long the server asks us to wait; it may give seconds or a date."""
        from email.utils import parsedate_to_datetime

        value = self.headers.get("retry-after", "").strip()
        if value.isdecimal():
            return float(value)
        try:
            until = parsedate_to_datetime(value)
        except ValueError:
            return None
        until = until.replace(tzinfo=until.tzinfo or UTC)
        return max(0.0, (until - (now or datetime.now(UTC))).total_seconds())


def user_agent(contact: str = "") -> str:
    """`USER_AGENT`, with an address at which a service's operators can reach the user."""
    # A header holds printable ASCII only, and brackets would end its comment.
    plain = "".join(c for c in contact if " " <= c <= "~" and c not in "()\\").strip()
    return f"{USER_AGENT.removesuffix(')')}; {plain})" if plain else USER_AGENT


def request(
    url: str,
    *,
    params: Mapping[str, str] | None = None,
    form: Mapping[str, str] | None = None,
    json: Mapping[str, object] | None = None,
    contact: str = "",
    timeout_seconds: float = 30.0,
    max_bytes: int = 16 << 20,
    on_received: Callable[[int], None] | None = None,
    into: BinaryIO | None = None,
    job: Job | None = None,
) -> Reply:
    """GET `url`, or POST `form` or `json` to it.

    `timeout_seconds` limits each silence of the server. `on_received` hears of the bytes so far,
    in the caller's thread. With `into`, the body is written there, and the reply's is empty.
    Raises `ServiceError` unless a whole reply arrives.
    """
    job = job or Job()
    job.check()
    agent = user_agent(contact)
    transfer = _Transfer(url, params, form, json, agent, timeout_seconds, max_bytes, into)
    # A blocked socket or name look-up cannot be interrupted on every platform, so it is left to a
    # thread that nobody waits for.
    transfer.start()
    try:
        while transfer.is_alive():
            transfer.join(_POLL_SECONDS)
            job.check()
            if on_received is not None and transfer.received:
                on_received(transfer.received)
    finally:
        transfer.abandoned = True
    if isinstance(transfer.outcome, Exception):
        raise transfer.outcome
    return transfer.outcome


class _Transfer(threading.Thread):
    outcome: Reply | Exception

    def __init__(
        self,
        url: str,
        params: Mapping[str, str] | None,
        form: Mapping[str, str] | None,
        json: Mapping[str, object] | None,
        agent: str,
        timeout_seconds: float,
        max_bytes: int,
        into: BinaryIO | None,
    ) -> None:
        super().__init__(name="http", daemon=True)
        self._host = host_of(url)
        self._url, self._params, self._form, self._agent = url, params, form, agent
        self._timeout_seconds, self._max_bytes = timeout_seconds, max_bytes
        self._json, self._into = json, into
        self._write_error: OSError | None = None
        self.received = 0
        self.abandoned = False

    def run(self) -> None:
        try:
            self.outcome = self._exchange()
        except Exception as error:  # Raised again in the caller's thread.
            self.outcome = error

    def _exchange(self) -> Reply:
        import requests
        from urllib3.exceptions import HTTPError

        try:
            with requests.request(
                "GET" if self._form is None and self._json is None else "POST",
                self._url,
                params=self._params,
                data=self._form,
                json=self._json,
                headers={"User-Agent": self._agent},
                timeout=self._timeout_seconds,
                stream=True,
            ) as response:
                headers = {name.lower(): value for name, value in response.headers.items()}
                return Reply(response.status_code, headers, self._read(response))
        except (OSError, HTTPError) as error:
            if error is self._write_error:
                raise
            raise ServiceError(describe_failure(error, self._host)) from error

    def _read(self, response: requests.Response) -> bytes:
        chunks: list[bytes] = []
        keep = chunks.append if self._into is None else self._into.write
        for chunk in response.iter_content(_CHUNK_BYTES):
            if self.abandoned:
                break
            try:
                keep(chunk)
            except OSError as error:  # A full disk is no fault of the network.
                self._write_error = error
                raise
            self.received += len(chunk)
            if self.received > self._max_bytes:
                message = tr("{host} sent more than {megabytes:.0f} MB. Ask for less at a time.")
                raise TooLargeError(
                    message.format(host=self._host, megabytes=self._max_bytes / (1 << 20))
                )
        return b"".join(chunks)


def host_of(url: str) -> str:
    """With its port, if one is given. Raises `BadInputError` for what is no web address."""
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return parts.netloc.rpartition("@")[2].lower()
    except ValueError:
        pass
    message = tr("“{url}” is not a web address. Enter one that starts with https://.")
    raise BadInputError(message.format(url=url))


def describe_failure(error: Exception, host: str) -> str:
    """For an exception of requests or urllib3."""
    usual = host in map(host_of, USUAL_URLS) or host.endswith(USUAL_DOMAINS)
    return _failure_text(error, usual=usual).format(host=host)


def _failure_text(error: Exception, *, usual: bool) -> str:
    from requests import exceptions
    from urllib3.exceptions import ReadTimeoutError

    # A stall in the body reaches us wrapped in a ConnectionError.
    stalled = any(isinstance(cause, ReadTimeoutError) for cause in error.args)
    if stalled or isinstance(error, exceptions.Timeout):
        return tr("{host} did not answer in time. Try again later.")
    if isinstance(error, exceptions.ChunkedEncodingError | exceptions.ContentDecodingError):
        return tr("The reply from {host} was cut off. Try again.")
    if isinstance(error, exceptions.SSLError):
        return tr("No secure connection to {host} could be made. Check your clock and network.")
    if not usual:
        return tr(
            "Could not reach {host}. This is not the usual server: check that it is running, "
            "and its address in Preferences or on the command line."
        )
    return tr("Could not reach {host}. Check your internet connection and try again.")
