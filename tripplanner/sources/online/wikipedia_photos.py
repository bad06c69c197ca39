"""An article's photo: whether it may be shown, whom to credit, and its pixels."""

import io
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

from tripplanner.city.facts import Photo, web_address
from tripplanner.job import Job
from tripplanner.sources.online.http import TooLargeError
from tripplanner.sources.online.wikimedia import Wikimedia
from tripplanner.sources.online.wikipedia_text import shortened, text_in

_WIDTH = 500  # Thumbnails come only in some widths, and this is one.
_CREDITS = (
    "Artist",
    "Attribution",
    "AttributionRequired",
    "LicenseShortName",
    "LicenseUrl",
    "NonFree",
)
QUERY = {
    "prop": "imageinfo",
    "iiprop": "url|extmetadata",
    "iiurlwidth": str(_WIDTH),
    "iiextmetadatafilter": "|".join(_CREDITS),
}
# Drawings are mostly logos, plans and coats of arms.
_PHOTO_SUFFIXES = (".jpg", ".jpeg", ".png", ".webp", ".tif", ".tiff")
_MOST_PIXELS = 4_000_000
_LONGEST_CREDIT = 120


def best_file(leading: str, mapped: str) -> str:
    """The title of the article's leading image, or else of the map's; "" if neither is a photo."""
    titles = (f"File:{leading}", mapped)
    usable = (title for title in titles if title.lower().endswith(_PHOTO_SUFFIXES))
    return next((title for title in usable if "|" not in title), "")


def photo_of(page: Mapping[str, Any], endpoint: str) -> Photo | None:
    """None unless it is free, can be credited as its licence asks, and is held by Wikimedia."""
    info = (page.get("imageinfo") or [{}])[0]
    metadata = info.get("extmetadata") or {}

    def stated(key: str) -> str:
        return text_in(str(metadata.get(key, {}).get("value", "")))

    author, licence = stated("Attribution") or stated("Artist"), stated("LicenseShortName")
    source = web_address(info.get("thumburl", ""))
    may_be_shown = licence and stated("NonFree").lower() in ("", "false")
    is_credited = author or stated("AttributionRequired") == "false"
    if not (may_be_shown and is_credited and _is_held_by(source, endpoint)):
        return None
    return Photo(
        source_url=source,
        author=shortened(author, _LONGEST_CREDIT),
        licence=shortened(licence, _LONGEST_CREDIT),
        licence_url=web_address(stated("LicenseUrl")),
        page_url=web_address(info.get("descriptionurl", "")),
    )


def fetch(client: Wikimedia, photo: Photo, endpoint: str, job: Job) -> bytes | None:
    """A JPEG of our own making, so that only pixels come through; None if it is no picture."""
    if not _is_held_by(photo.source_url, endpoint):  # The address may have changed since.
        return None
    try:
        reply = client.file(photo.source_url, job)
    except TooLargeError:
        return None
    return _redrawn(reply.body) if reply.status == 200 else None


def _is_held_by(url: str, endpoint: str) -> bool:
    """A mirror serves its own photos, and Wikipedia has them at Wikimedia."""
    file, wiki = urlsplit(url), urlsplit(endpoint)
    if (wiki.hostname or "").endswith(".wikipedia.org"):
        return file.scheme == "https" and file.netloc.endswith(".wikimedia.org")
    return file[:2] == wiki[:2]


def _redrawn(content: bytes) -> bytes | None:
    from PIL import Image, ImageOps

    try:
        with Image.open(io.BytesIO(content), formats=("JPEG", "PNG", "WEBP")) as image:
            if image.width * image.height > _MOST_PIXELS:
                return None
            picture = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
    picture.thumbnail((_WIDTH, _WIDTH))
    paper, stream = Image.new("RGB", picture.size, "white"), io.BytesIO()
    paper.paste(picture, mask=picture)
    paper.save(stream, "JPEG", quality=80, optimize=True)
    return stream.getvalue()
