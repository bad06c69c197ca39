"""The steps that the Edit menu undoes and redoes."""

import time
from collections.abc import Callable
from typing import NamedTuple, Protocol

from PySide6.QtGui import QUndoCommand, QUndoStack

from tripplanner.city.model import City
from tripplanner.planning.trip import Trip
from tripplanner.ui.state.routes import unplanned

_MERGE_SECONDS = 1.0


class Snapshot(NamedTuple):
    city: City
    trip: Trip
    """With the routes on screen."""
    day: int = 0
    settled: bool = False
    """Whether those routes are the finished answer."""


class Undoable(Protocol):
    compared_with: Trip | None

    def snapshot(self) -> Snapshot: ...

    def restore(self, snapshot: Snapshot) -> None: ...


class Change(QUndoCommand):
    """From the document as it is to `after`; for None, to whatever route is planned next."""

    def __init__(
        self, text: str, document: Undoable, after: Snapshot | None, key: str = ""
    ) -> None:
        super().__init__(text)
        self._document, self._key = document, key
        self._before, self._after = document.snapshot(), after
        self._made_at = time.monotonic()

    def id(self) -> int:
        return 1 if self._key else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        """Quick steps of one control are undone together."""
        assert isinstance(other, Change)
        alike = (other._key, other._before.day) == (self._key, self._before.day)
        if not alike or other._made_at - self._made_at > _MERGE_SECONDS:
            return False
        self._after, self._made_at = other._after, other._made_at
        undone = unplanned(self._document.snapshot().trip) == unplanned(self._before.trip)
        self.setObsolete(undone)
        self._document.compared_with = None if undone else self._before.trip
        return True

    def redo(self) -> None:
        if self._after is not None:
            self._document.restore(self._after)

    def undo(self) -> None:
        now = self._document.snapshot()
        self._after = now._replace(day=self._after.day) if self._after else now
        self._document.restore(self._before)


def take_back(stack: QUndoStack) -> None:
    """Undo the last step, and leave nothing to redo."""
    stack.undo()
    stack.command(stack.index()).setObsolete(True)
    stack.redo()  # An obsolete step is removed, and not done.


class Replacement(QUndoCommand):
    """Another day has taken this one's place. `go_back` opens it, which starts a new history."""

    def __init__(self, text: str, go_back: Callable[[], object]) -> None:
        super().__init__(text)
        self._go_back = go_back

    def redo(self) -> None:
        """It has happened already."""

    def undo(self) -> None:
        self._go_back()
