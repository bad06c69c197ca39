"""Finding a feed's tables in a ZIP file or a folder."""

import contextlib
import hashlib
import lzma
import os
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from tripplanner.errors import BadInputError
from tripplanner.job import Job
from tripplanner.sources.gtfs.limits import MOST_UNPACKED_GB
from tripplanner.text import tr

REQUIRED = ("stops", "routes", "trips", "stop_times")
_CALENDARS = ("calendar", "calendar_dates")
_TABLES = (*REQUIRED, *_CALENDARS, "agency", "feed_info", "frequencies", "shapes", "transfers")
_BLOCK_BYTES = 1 << 17  # So that a block's cells stay in the processor's cache.
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError)


class _Member(NamedTuple):
    path: PurePosixPath
    size_bytes: int
    open: Callable[[], IO[bytes]]


class FeedFiles:
    """The tables, by their names less ".txt". `path` is what messages call the feed."""

    def __init__(self, path: str, members: list[_Member]) -> None:
        self.path = path
        self._tables = _tables(path, members)
        self.sizes = {name: member.size_bytes for name, member in self._tables.items()}
        if (size_gb := sum(self.sizes.values()) / 1e9) > MOST_UNPACKED_GB:
            message = tr(
                "{path} unpacks to {size:,.1f} GB, and the limit is {limit} GB. "
                "Look for the feed of the city or its region."
            )
            raise BadInputError(message.format(path=path, size=size_gb, limit=MOST_UNPACKED_GB))

    def blocks(self, table: str) -> Iterator[bytes]:
        """Nothing if the feed has no such table."""
        if table in self._tables:
            with _reading(self.path), self._tables[table].open() as stream:
                yield from _blocks(stream)


def is_feed_file(path: Path) -> bool:
    """Whether it is meant as one; only reading it tells if it is."""
    return path.suffix.lower() in (".zip", ".gtfs") or os.path.isdir(path)


def feed_digest(path: Path, job: Job) -> str:
    """The SHA-256 of a ZIP file, or of the tables in a folder."""
    digest = hashlib.sha256()
    with open_feed(path) as files, _reading(files.path), contextlib.ExitStack() as stack:
        blocks: Iterator[bytes]
        if path.is_dir():
            blocks = (b for t in sorted(files.sizes) for b in chain([t.encode()], files.blocks(t)))
        else:
            blocks = _blocks(stack.enter_context(path.open("rb")))
        for block in blocks:
            job.check()
            digest.update(block)
    return digest.hexdigest()


@contextlib.contextmanager
def open_feed(path: Path, shown_as: str | None = None) -> Iterator[FeedFiles]:
    shown_as = shown_as or str(path)
    with contextlib.ExitStack() as stack:
        with _reading(shown_as):
            if path.is_dir():
                members = _in_folder(path)
            else:
                members = _in_zip(stack.enter_context(_zip_file(path, shown_as)))
        yield FeedFiles(shown_as, members)


def _blocks(stream: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(stream.read, _BLOCK_BYTES), b"")


def _zip_file(path: Path, shown_as: str) -> zipfile.ZipFile:
    if path.is_file() or not path.exists():  # A pipe would never answer.
        with path.open("rb") as stream:
            if stream.read(2) == b"PK" or zipfile.is_zipfile(stream):
                return zipfile.ZipFile(path)
    message = tr(
        "{path} is not a GTFS feed. Choose the agency's .zip file, "
        "or the folder that it was unpacked to."
    )
    raise BadInputError(message.format(path=shown_as))


def _in_zip(packed: zipfile.ZipFile) -> list[_Member]:
    return [
        _Member(PurePosixPath(i.filename.replace("\\", "/")), i.file_size, partial(packed.open, i))
        for i in packed.infolist()
        if not i.is_dir()
    ]


def _in_folder(folder: Path) -> list[_Member]:
    return [
        _Member(PurePosixPath(file.as_posix()), file.stat().st_size, partial(_open_file, file))
        for file in (*folder.iterdir(), *folder.glob("*/*.txt"))
        if file.is_file()
    ]


def _open_file(file: Path) -> IO[bytes]:
    return file.open("rb")


def _tables(path: str, members: list[_Member]) -> dict[str, _Member]:
    folders: dict[PurePosixPath, dict[str, _Member]] = defaultdict(dict)
    members = [member for member in members if "__MACOSX" not in member.path.parts]
    for suffix in ".csv", ".txt":
        for member in members:
            name = member.path.stem.lower()
            if name in _TABLES and member.path.suffix.lower() == suffix:
                folders[member.path.parent][name] = member
    whole = sorted((len(f.parts), f) for f, tables in folders.items() if not _missing(tables))
    if len(whole) == 1 or (whole and whole[0][0] < whole[1][0]):
        return folders[whole[0][1]]
    inner = [folder.name for _, folder in whole]
    if not folders:
        inner = [member.path.name for member in members if member.path.suffix.lower() == ".zip"]
    if inner:
        message = tr("{path} holds other feeds or archives: {names}. Add each of them on its own.")
        raise BadInputError(message.format(path=path, names=", ".join(inner[:6])))
    missing = _missing(max(folders.values(), key=len, default={}))
    message = tr("{path} is not a whole GTFS feed: it lacks {names}. Get the agency's GTFS file.")
    raise BadInputError(message.format(path=path, names=", ".join(f"{n}.txt" for n in missing)))


def _missing(tables: dict[str, _Member]) -> list[str]:
    missing = [name for name in REQUIRED if name not in tables]
    return missing if tables.keys() & _CALENDARS else [*missing, _CALENDARS[0]]


@contextlib.contextmanager
def _reading(path: str) -> Iterator[None]:
    try:
        yield
    except BadInputError:
        raise
    except OSError as error:
        message = tr("Could not read {path}: {reason}. Check that the file is there and readable.")
        raise BadInputError(message.format(path=path, reason=error.strerror or error)) from error
    except RuntimeError as error:  # zipfile's word for a password or a method that it lacks.
        message = tr("{path} has a password or an unusual packing. Unpack it, and add the folder.")
        raise BadInputError(message.format(path=path)) from error
    except _DAMAGE as error:
        message = tr("{path} is damaged or cut short. Download it again.")
        raise BadInputError(message.format(path=path)) from error
