"""Lines of plain text in any script.

ReportLab cannot embed most systems' Chinese fonts, nor join Arabic letters. What the built-in font
lacks is therefore shaped by HarfBuzz and drawn as outlines, with the text kept for search and copy.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import uharfbuzz
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from tripplanner.export._wording import one_line
from tripplanner.export.pdf import _fonts

INK, MUTED, RULE, PAPER = "#1a2229", "#5b6773", "#d9dee2", "#ffffff"

# A line may break after a space, or after any Chinese or Japanese character.
_UNBREAKABLE = re.compile(r"[^ \u3000-\u9fff]*(?: +|[\u3000-\u9fff]|$)")
_FILL, _STROKE, _INVISIBLE = 0, 1, 3


@dataclass(frozen=True)
class Type:
    size: float
    colour: str = INK
    bold: bool = False

    @property
    def font(self) -> str:
        return _fonts.BOLD if self.bold else _fonts.REGULAR

    @property
    def leading(self) -> float:
        return self.size * 1.25

    def width(self, text: str) -> float:
        return sum(self._run_width(run, font) for run, font in _runs(text))

    def wrap(self, text: str, width: float, max_lines: int = 6) -> list[str]:
        lines = [""]
        for word in _UNBREAKABLE.findall(one_line(text)[:2000]):
            for piece in [word] if self.width(word.rstrip()) <= width else word:
                if lines[-1] and self.width((lines[-1] + piece).rstrip()) > width:
                    if len(lines) == max_lines:
                        return [*lines[:-1], lines[-1].rstrip()[:-1] + "…"]
                    lines.append("")
                lines[-1] += piece
        return [line.strip() for line in lines if line.strip()]

    def draw(
        self, canvas: Canvas, x: float, y: float, text: str, *, align: float = 0, halo: str = ""
    ) -> None:
        """`align` is 0 for a line that starts at x, 0.5 for one centred there, 1 for its end."""
        x -= align * self.width(text)
        canvas.saveState()
        canvas.setFillColor(self.colour)
        if halo:
            canvas.setStrokeColor(halo)
            canvas.setLineJoin(1)
            canvas.addLiteral("/Span <</ActualText ()>> BDC")  # Or a search would find it twice.
            self._draw_runs(canvas, x, y, text, _STROKE)
            canvas.addLiteral("EMC")
        self._draw_runs(canvas, x, y, text, _FILL)
        canvas.restoreState()

    def _draw_runs(self, canvas: Canvas, x: float, y: float, text: str, mode: int) -> None:
        for run, font in _runs(text):
            width = self._run_width(run, font)
            canvas.saveState()
            canvas.setLineWidth(self.size * 0.3)
            canvas.setFont(self.font, self.size)
            if font is None:
                canvas.drawString(x, y, run, mode=mode)
            else:
                canvas.drawPath(_outlines(canvas, font, run, x, y, self.size), mode, 1 - mode, 1)
                if mode == _FILL:
                    self._keep_as_text(canvas, x, y, run, width)
            canvas.restoreState()
            x += width

    def _keep_as_text(self, canvas: Canvas, x: float, y: float, run: str, width: float) -> None:
        stand_in = canvas.beginText(x, y)
        stand_in.setTextRenderMode(_INVISIBLE)
        stand_in.setHorizScale(100 * width / stringWidth("x", self.font, self.size))
        stand_in.textOut("x")
        canvas.addLiteral(f"/Span <</ActualText <feff{run.encode('utf-16-be').hex()}>>> BDC")
        canvas.drawText(stand_in)
        canvas.addLiteral("EMC")

    def _run_width(self, run: str, font: Any | None) -> float:
        if font is None:
            return float(stringWidth(run, self.font, self.size))
        advance = sum(position.x_advance for position in _shaped(font, run).glyph_positions)
        return float(advance * self.size / font.face.upem)


def is_printable(text: str) -> bool:
    embedded = _fonts.embedded_characters()
    return all(char in embedded or _fonts.system_font_for(char) for char in one_line(text))


def _runs(text: str) -> Iterator[tuple[str, Any | None]]:
    """Stretches in one font each; None is the built-in one."""
    text = unicodedata.normalize("NFC", text)
    embedded = _fonts.embedded_characters()
    if embedded.issuperset(text):
        yield text, None
        return
    letters: list[tuple[str, Any | None]] = []
    for index, char in enumerate(text):
        font = letters[-1][1] if letters else None
        # A right-to-left name must stay one run, or its words would come out in reverse order.
        ahead = (unicodedata.bidirectional(later) for later in text[index:] if later.isalpha())
        may_join = char not in embedded or next(ahead, "L") != "L"
        if font is None or not may_join or not font.get_nominal_glyph(ord(char)):
            font = None if char in embedded else _fonts.system_font_for(char)
        if font is not None or char in embedded:
            letters.append((char, font))
        elif unicodedata.category(char) not in ("Cf", "Mn"):
            letters.append(("?", None))
    for font, run in groupby(letters, key=lambda letter: letter[1]):
        yield "".join(char for char, _ in run), font


def _shaped(font: Any, run: str) -> Any:
    buffer = uharfbuzz.Buffer()
    buffer.add_str(run)
    buffer.guess_segment_properties()
    uharfbuzz.shape(font, buffer)
    return buffer


def _outlines(canvas: Canvas, font: Any, run: str, x: float, y: float, size: float) -> Any:
    path, scale, shaped = canvas.beginPath(), size / font.face.upem, _shaped(font, run)
    path.moveTo(x, y)
    for glyph, position in zip(shaped.glyph_infos, shaped.glyph_positions, strict=True):
        pen = _Pen(path, x + position.x_offset * scale, y + position.y_offset * scale, scale)
        font.draw_glyph_with_pen(glyph.codepoint, pen)
        x += position.x_advance * scale
    return path


class _Pen:
    """Adds a glyph to a ReportLab path. HarfBuzz sets the names of the methods."""

    def __init__(self, path: Any, x: float, y: float, scale: float) -> None:
        self._path, self._origin, self._scale = path, complex(x, y), scale
        self._at = self._origin

    def moveTo(self, point: tuple[float, float]) -> None:
        self._at = self._placed(point)
        self._path.moveTo(self._at.real, self._at.imag)

    def lineTo(self, point: tuple[float, float]) -> None:
        self._at = self._placed(point)
        self._path.lineTo(self._at.real, self._at.imag)

    def curveTo(self, *points: tuple[float, float]) -> None:
        self._cubic(*map(self._placed, points))

    def qCurveTo(self, *points: tuple[float, float]) -> None:
        control, end = map(self._placed, points)
        self._cubic((self._at + 2 * control) / 3, (end + 2 * control) / 3, end)

    def closePath(self) -> None:
        self._path.close()

    def _cubic(self, *points: complex) -> None:
        self._path.curveTo(*(part for point in points for part in (point.real, point.imag)))
        self._at = points[-1]

    def _placed(self, point: tuple[float, float]) -> complex:
        return self._origin + complex(*point) * self._scale
