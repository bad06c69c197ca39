"""Failures that a user can act on. Each message names the cause and the way out."""


class TripPlannerError(Exception):
    """A failure whose message is fit to show as it is, with no traceback."""


class BadInputError(TripPlannerError, ValueError):
    """A value, name or file that cannot be used."""


class NoPlanError(TripPlannerError):
    """The request is sound, but no route satisfies it."""


class StorageError(TripPlannerError):
    """A file could not be written, or a stored one is damaged or from a newer version."""


class ServiceError(TripPlannerError):
    """An online service could not be reached, or gave no usable answer."""


class CancelledError(Exception):
    """The user stopped the work. Not a failure: nothing is shown."""
