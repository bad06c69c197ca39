"""Source Sans, which comes with the program, and the system's fonts for the scripts it lacks."""

import functools
import os
import sys
from pathlib import Path
from typing import Any

import font_source_sans_pro
import uharfbuzz
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "SourceSansPro", "SourceSansProSemibold"

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
# Parts of file names: plain sans-serif faces are tried first, and styled ones last.
_PREFERRED = ("notosans", "sourcehansans", "msyh", "pingfang", "hiragino", "segoeui", "arial")
_AVOIDED = ("bold", "italic", "oblique", "light", "thin", "black", "mono", "serif", "emoji")


@functools.cache
def embedded_characters() -> frozenset[str]:
    """Latin, Greek and Cyrillic. The first call also makes the fonts known to ReportLab."""
    fonts = [TTFont(name, font_source_sans_pro.font_files_ttf[name]) for name in (REGULAR, BOLD)]
    for font in fonts:
        pdfmetrics.registerFont(font)
    return frozenset(chr(code) for code in fonts[0].face.charToGlyph if code >= ord(" "))


@functools.cache
def system_font_for(character: str) -> Any | None:
    """A HarfBuzz font that has the character, if this computer has one."""
    for path in system_font_files():
        font = _open(path)
        if font is not None and font.get_nominal_glyph(ord(character)):
            return font
    return None


@functools.cache
def system_font_files() -> tuple[Path, ...]:
    files = (
        Path(folder, name)
        for root in _font_folders()
        for folder, _, names in os.walk(root)
        for name in names
        # Apple's LastResort claims every character, and draws each as a box.
        if name.lower().endswith(_SUFFIXES) and "lastresort" not in name.lower()
    )
    return tuple(sorted(files, key=_preference))


def _preference(path: Path) -> tuple[bool, int, str]:
    name = path.stem.lower()
    rank = next((i for i, part in enumerate(_PREFERRED) if part in name), len(_PREFERRED))
    return any(part in name for part in _AVOIDED), rank, name


def _font_folders() -> list[str]:
    if sys.platform == "win32":
        folders = [r"%WINDIR%\Fonts", r"%LOCALAPPDATA%\Microsoft\Windows\Fonts"]
    elif sys.platform == "darwin":
        folders = ["/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts"]
    else:
        folders = ["/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"]
    return [os.path.expanduser(os.path.expandvars(folder)) for folder in folders]


@functools.cache
def _open(path: Path) -> Any | None:
    try:
        blob = uharfbuzz.Blob.from_file_path(str(path))
    except uharfbuzz.HarfBuzzError:
        return None
    faces = [uharfbuzz.Face(blob, index) for index in range(uharfbuzz.Face(blob).count)]
    # Colour emoji are bitmaps, and have no outline to print.
    faces = [face for face in faces if not face.has_color_png]
    # A CJK collection begins with its Japanese face, whose forms look wrong in Chinese.
    chinese = (face for face in faces if (face.get_name(1) or "").endswith(" SC"))
    return uharfbuzz.Font(next(chinese, faces[0])) if faces else None
