"""Failures that a user can act on. Each message names the cause and the way out."""


class TripPlannerError(Exception):
    """A failure whose message is fit to show as it is, with no traceback."""


class BadInputError(TripPlannerError, ValueError):
    """A value, name or file that cannot be used."""


class NoDataError(BadInputError):
    """A map has nothing of the place that was asked for."""


class NoPlanError(TripPlannerError):
    """The request is sound, but no route satisfies it."""


class StorageError(TripPlannerError):
    """A file could not be written, or a stored one is damaged or from a newer version."""


class ServiceError(TripPlannerError):
    """An online service could not be reached, or gave no usable answer."""


class BusyError(ServiceError):
    """An online service has too much to do. It must not be asked again within `wait_seconds`."""

    def __init__(self, message: str, wait_seconds: float = 0.0) -> None:
        super().__init__(message)
        self.wait_seconds = wait_seconds


class CancelledError(Exception):
    """The user stopped the work. Not a failure: nothing is shown."""
