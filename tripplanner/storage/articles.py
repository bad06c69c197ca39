"""Wikipedia's summaries and photos, kept for use offline. All cities share them."""

import contextlib
import hashlib
import json
import os
import re
import time
from dataclasses import dataclass, replace
from pathlib import Path

from tripplanner.city.facts.article import Article, subject_of
from tripplanner.city.facts.links import web_address
from tripplanner.city.places import Sight
from tripplanner.files import write_atomic
from tripplanner.paths import cache_dir
from tripplanner.storage._checks import FieldError
from tripplanner.storage._converter import structure, unstructure

MAX_BYTES = 50_000_000

_FORMAT, _VERSION = "tripplanner-article", 1
_FRESH_SECONDS = 30 * 24 * 3600
_BLOCK_BYTES = 4096
_JPEG_START = b"\xff\xd8\xff"


@dataclass(frozen=True, kw_only=True)
class Entry:
    article: Article | None
    """None if Wikipedia has none."""
    asked_in: str
    """The language that was wanted, which the article may not be in."""
    fetched_at: float
    """In seconds since 1970."""

    def is_fresh(self, language: str) -> bool:
        return self.asked_in == language and 0 <= time.time() - self.fetched_at < _FRESH_SECONDS


def article_about(sight: Sight) -> Article | None:
    """What is kept, however old and in whichever language."""
    subject = subject_of(sight)
    entry = load(subject.key) if subject else None
    return entry.article if entry else None


def load(key: str) -> Entry | None:
    """None if it is missing, damaged or of another version. It is then fetched again."""
    path = _path(key, ".json")
    try:
        stored = json.loads(path.read_bytes())
        if (stored["format"], stored["version"]) != (_FORMAT, _VERSION):
            return None
        entry = structure(stored["entry"], Entry)[0]
    except (OSError, ValueError, LookupError, TypeError, RecursionError, FieldError):
        return None
    _mark_used(path)
    if entry.article is None or (photo := entry.article.photo) is None:
        return entry
    photo = replace(
        photo,
        jpeg=_load_photo(photo.source_url),
        page_url=web_address(photo.page_url),
        licence_url=web_address(photo.licence_url),
    )
    return replace(entry, article=replace(entry.article, photo=photo))


def save(articles: dict[str, Article | None], language: str) -> None:
    """By their subjects' keys. Raises `StorageError`."""
    for key, article in articles.items():
        entry = Entry(article=article, asked_in=language, fetched_at=time.time())
        stored = {"format": _FORMAT, "version": _VERSION, "entry": unstructure(entry)}
        write_atomic(_path(key, ".json"), json.dumps(stored).encode(), make_folder=True)
    _trim()


def save_photo(source_url: str, jpeg: bytes) -> None:
    """Raises `StorageError`."""
    write_atomic(_path(source_url, ".jpg"), jpeg, make_folder=True)
    _trim()


def stored_bytes() -> int:
    return sum(size for _, size, _ in _files())


def clear() -> None:
    _trim(0)


def _load_photo(source_url: str) -> bytes:
    path = _path(source_url, ".jpg")
    try:
        jpeg = path.read_bytes()
    except OSError:
        return b""
    _mark_used(path)
    return jpeg if jpeg.startswith(_JPEG_START) and jpeg.endswith(b"\xff\xd9") else b""


def _mark_used(path: Path) -> None:
    with contextlib.suppress(OSError):
        os.utime(path)


def _trim(most_bytes: int | None = None) -> None:
    """What was used longest ago goes first."""
    room = MAX_BYTES if most_bytes is None else most_bytes
    for _, size, path in sorted(_files(), reverse=True):
        room -= size
        if room < 0:
            with contextlib.suppress(OSError):
                os.unlink(path)


def _files() -> list[tuple[float, int, str]]:
    """When each was last used, the room that it takes, and its path."""
    found = []
    with contextlib.suppress(OSError), os.scandir(_folder()) as entries:
        for entry in entries:
            if re.fullmatch(r"[0-9a-f]{32}\.(json|jpg)", entry.name):
                with contextlib.suppress(OSError):  # Another window may be trimming too.
                    status = entry.stat()
                    found.append((status.st_mtime, max(status.st_size, _BLOCK_BYTES), entry.path))
    return found


def _path(key: str, suffix: str) -> Path:
    digest = hashlib.sha256(key.encode(errors="replace")).hexdigest()
    return _folder() / f"{digest[:32]}{suffix}"


def _folder() -> Path:
    return cache_dir() / "wikipedia"
