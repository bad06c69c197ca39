"""The one place where Python values become calls in the map page, and its reports come back."""

import json

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from tripplanner.export.map_scene import to_json

# A view is fitted to what the others have set, so it is replayed after them.
_VIEW = "view"


class Bridge(QObject):
    """Remembers the last value of each setting, for a page that is still loading or has died."""

    called = Signal(str)
    """To the page: a JSON list of calls, each a name followed by its arguments."""
    reported = Signal(str, object)
    """From the page: a name and a list of values."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.connected = False
        self._state: dict[str, str] = {}
        self._outbox: list[str] = []
        # Calls made together arrive together, so the page never draws a state in between.
        self._dispatch = QTimer(self, singleShot=True, interval=0)
        self._dispatch.timeout.connect(self.flush)

    def set(self, name: str, *values: object) -> None:
        self._state[name] = call = encode(name, *values)
        self.send(call)

    def set_part(self, name: str, index: int, value: object) -> None:
        """One part of a setting that is too large to send whole each time."""
        self._state[f"{name} {index}"] = call = encode(name, index, value)
        self.send(call)

    def set_view(self, name: str, *values: object) -> None:
        self.remember_view(name, *values)
        self.send(self._state[_VIEW])

    def remember_view(self, name: str, *values: object) -> None:
        self._state[_VIEW] = encode(name, *values)

    def send(self, *calls: str) -> None:
        """Calls from `encode` that only matter now: they are dropped if no page listens."""
        if self.connected:
            self._outbox += calls
            self._dispatch.start()

    def flush(self) -> None:
        calls, self._outbox = self._outbox, []
        if calls and self.connected:
            self.called.emit(f"[{','.join(calls)}]")

    @Slot(str)
    def report(self, message: str) -> None:
        name, *values = json.loads(message)
        if name == "ready":
            self.connected = True
            self.send(*(self._state[key] for key in sorted(self._state, key=_VIEW.__eq__)))
        self.reported.emit(name, values)


def encode(name: str, *values: object) -> str:
    return to_json((name, *values))
