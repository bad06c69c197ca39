"""Trouble with the program's own files that did not stop it, for the user to hear of once."""

import threading

_lock = threading.Lock()
_posted: set[str] = set()
_waiting: list[str] = []


def post_notice(message: str) -> None:
    with _lock:
        if message not in _posted:
            _posted.add(message)
            _waiting.append(message)


def take_notices() -> list[str]:
    """What has come up since the last call. Ask after loading settings, session or edits."""
    with _lock:
        messages = _waiting.copy()
        _waiting.clear()
    return messages
