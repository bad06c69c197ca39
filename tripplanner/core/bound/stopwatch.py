"""The two reasons to stop a proof early: its time is up, or it was cancelled."""

from collections.abc import Callable

from tripplanner.job import Job


class OutOfTimeError(Exception):
    """Ends the proof; what was proved so far stands."""


class Stopwatch:
    def __init__(self, seconds: float, job: Job, clock: Callable[[], float]) -> None:
        self._job = job
        self.now = clock
        self._seconds, self._started = seconds, clock()

    @property
    def share_used(self) -> float:
        return (self.now() - self._started) / self._seconds if self._seconds else 1.0

    def check(self) -> None:
        self._job.check()
        if self.share_used >= 1:
            raise OutOfTimeError
