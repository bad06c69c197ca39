"""Progress and cancellation for long work, whichever thread runs it."""

import threading
from collections.abc import Callable

from tripplanner.errors import CancelledError

ProgressListener = Callable[[str, float | None], None]


class Job:
    """Handed to long work, which reports to it and asks it whether to go on."""

    def __init__(self, on_progress: ProgressListener | None = None) -> None:
        self._on_progress = on_progress
        self._cancelled = threading.Event()

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def cancel(self) -> None:
        self._cancelled.set()

    def check(self) -> None:
        """Raise `CancelledError` once the job is cancelled."""
        if self.cancelled:
            raise CancelledError

    def report(self, stage: str, fraction: float | None = None) -> None:
        """Say what is being done and, where known, how much of it is done; then `check`."""
        self.check()
        if self._on_progress is not None:
            self._on_progress(stage, fraction)

    def sleep(self, seconds: float) -> None:
        """Wait, but no longer than until the job is cancelled."""
        self._cancelled.wait(seconds)
        self.check()
