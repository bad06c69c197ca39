"""The small dialogs that the import dialogs open. None blocks: each calls back."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from tripplanner.api.cities import CityInfo
from tripplanner.sources.osm.sniff import MAP_SUFFIXES
from tripplanner.text import tr


def choose_map(parent: QWidget, chosen: Callable[[Path], object]) -> None:
    patterns = " ".join(f"*{suffix}" for suffix in MAP_SUFFIXES)
    kind = tr("OpenStreetMap files ({patterns})").format(patterns=patterns)
    choose_file(parent, tr("Choose a map file"), kind, chosen)


def choose_file(parent: QWidget, title: str, kind: str, chosen: Callable[[Path], object]) -> None:
    folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DownloadLocation)
    dialog = QFileDialog(parent, title, folder)
    dialog.setNameFilters([kind, tr("All files (*)")])
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.accepted.connect(lambda: chosen(Path(dialog.selectedFiles()[0])))
    dialog.open()


def confirm_delete(parent: QWidget, info: CityInfo, confirmed: Callable[[], object]) -> None:
    confirm(
        parent,
        title=tr("Delete city"),
        question=tr("Delete {name} from this computer?").format(name=info.name),
        detail=tr("Your edits and saved trips are kept, and work again if you add the same map."),
        verb=tr("&Delete"),
        confirmed=confirmed,
    )


def confirm(
    parent: QWidget,
    *,
    title: str,
    question: str,
    detail: str,
    verb: str,
    confirmed: Callable[[], object],
) -> None:
    box = QMessageBox(parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setIcon(QMessageBox.Icon.Question)
    box.setWindowTitle(title)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(question)
    box.setInformativeText(detail)
    delete = box.addButton(verb, QMessageBox.ButtonRole.DestructiveRole)
    box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    delete.clicked.connect(lambda: confirmed())
    box.open()
