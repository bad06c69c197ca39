"""Starts a command or the window; only the window loads Qt."""

import multiprocessing
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from tripplanner.cli import main as cli
from tripplanner.errors import BadInputError


def main(argv: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    words = list(sys.argv[1:] if argv is None else argv)
    if words[:1] == ["--self-check"] and len(words) == 2:
        from tripplanner.ui import selfcheck

        return selfcheck.run(Path(words[1]))
    if words and (words[0] in cli.COMMANDS or words[0].startswith("-") or len(words) > 1):
        return cli.main(words)
    file = words[0] if words else None
    try:
        _check_window_can_open(file)
    except BadInputError as error:
        return cli.fail(error)
    from tripplanner.ui import app

    return app.run(file)


def _check_window_can_open(file: str | None) -> None:
    if file is not None and not Path(file).exists():
        commands = ", ".join(cli.COMMANDS)
        raise BadInputError(f"There is no file “{file}”, and it is not a command ({commands}).")
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    # Qt would abort the process instead.
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        raise BadInputError(
            "There is no display to open the window on. Start it from a desktop, "
            "or plan without one: tripplanner plan --help"
        )


if __name__ == "__main__":
    sys.exit(main())
