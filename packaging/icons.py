"""The application's icon in the raster forms that desktops want."""

from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

PNG_SIZES = (48, 128, 256, 1024)


def render_icons(svg: Path, folder: Path) -> None:
    for size in PNG_SIZES:
        image = QImage(size, size, QImage.Format.Format_ARGB32)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            QSvgRenderer(str(svg)).render(painter)
        image.save(str(folder / f"tripplanner-{size}.png"))
    with Image.open(folder / f"tripplanner-{max(PNG_SIZES)}.png") as largest:
        largest.save(folder / "tripplanner.ico")
        largest.save(folder / "tripplanner.icns")
