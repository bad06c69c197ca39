"""ZIP files, unpacked in memory and within limits: Takeout's, KMZ files and workbooks."""

import contextlib
import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from tripplanner.errors import BadInputError
from tripplanner.sources.lists import limits
from tripplanner.text import tr

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


class Budget:
    """What is left to unpack, shared by an archive and those inside it."""

    def __init__(self) -> None:
        self.bytes = limits.MAX_UNPACKED_BYTES


class Archive:
    def __init__(self, opened: zipfile.ZipFile, path: Path, budget: Budget) -> None:
        self._zip, self.path, self.budget = opened, path, budget
        self.names = [
            name
            for name in dict.fromkeys(opened.namelist())
            if not name.startswith("__MACOSX/") and not name.rpartition("/")[2].startswith("._")
        ]

    def read(self, name: str) -> bytes:
        """The sizes that the archive declares are all that is ever unpacked."""
        member = self._zip.getinfo(name)
        if member.flag_bits & 1 or member.compress_type not in (0, zipfile.ZIP_DEFLATED):
            message = tr("{path} has a password or an unusual packing. Unpack it first.")
            raise limits.OverLimitError(message.format(path=self.path))
        if member.file_size > limits.MAX_FILE_BYTES:
            raise limits.too_large(self.path / name, limits.MAX_FILE_BYTES)
        self.budget.bytes -= member.file_size
        if self.budget.bytes < 0:
            message = tr("{path} unpacks to over {limit} MB. Unpack it, and import one list of it.")
            limit = limits.MAX_UNPACKED_BYTES // 10**6
            raise limits.OverLimitError(message.format(path=self.path, limit=limit))
        with _reading(self.path), self._zip.open(member) as stream:
            return stream.read(member.file_size)


class _SmallReads(io.BufferedReader):
    """`ZipFile` takes in the table of contents with one read, however long it claims to be."""

    is_open = False

    def read(self, size: int | None = -1, /) -> bytes:
        if not self.is_open and (size or 0) > limits.MAX_INDEX_BYTES:
            raise OverflowError
        return super().read(size)


@contextlib.contextmanager
def open_archive(path: Path, content: bytes | None, budget: Budget) -> Iterator[Archive]:
    """Of `content`, or else of the file, which may be as large as it likes."""
    with contextlib.ExitStack() as stack:
        with _reading(path):
            raw = io.FileIO(path) if content is None else io.BytesIO(content)
            stream = stack.enter_context(_SmallReads(raw))
            try:
                opened = stack.enter_context(zipfile.ZipFile(stream))
            except OverflowError as error:
                message = tr("{path} holds too many files. Unpack it, and import one list of it.")
                raise limits.OverLimitError(message.format(path=path)) from error
        stream.is_open = True
        yield Archive(opened, path, budget)


@contextlib.contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except BadInputError:
        raise
    except _DAMAGE as error:
        message = tr(
            "{path} is damaged or cut short ({reason}). "
            "Export it again from the program that made it."
        )
        raise BadInputError(message.format(path=path, reason=error)) from error
