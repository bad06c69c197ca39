"""Writing a file so that it is either whole or as it was."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from tripplanner.errors import StorageError
from tripplanner.text import tr


@contextlib.contextmanager
def atomic_writer(path: Path, *, make_folder: bool = False) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only when the block ends without an error."""
    target = Path(os.path.realpath(path))  # Write through a link rather than over it.
    draft = target.parent / f".{target.name[:40]}.{secrets.token_hex(4)}.part"
    try:
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        _refuse_unreplaceable(target)
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        message = tr(
            "Could not write {path}: {reason}. Nothing was overwritten. "
            "Choose another place, or free some space there."
        )
        raise StorageError(message.format(path=path, reason=error.strerror or error)) from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def write_atomic(path: Path, content: bytes, *, make_folder: bool = False) -> None:
    with atomic_writer(path, make_folder=make_folder) as stream:
        stream.write(content)


def _refuse_unreplaceable(target: Path) -> None:
    # A rename would go through where an ordinary write would not.
    if not target.exists():
        return
    if not target.is_file():
        raise OSError(tr("it is a folder or a device, not a file"))
    if not os.access(target, os.W_OK):
        raise OSError(tr("the file is read-only"))
