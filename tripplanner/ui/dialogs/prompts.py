"""Short questions, and choosing a file to open."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget


def ask(
    parent: QWidget, question: str, buttons: QMessageBox.StandardButton
) -> QMessageBox.StandardButton:
    box = QMessageBox(QMessageBox.Icon.NoIcon, "", question, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    answer = QMessageBox.StandardButton(box.exec())
    box.deleteLater()
    return answer


def ask_open_path(
    parent: QWidget, title: str, folder: Path, kinds: Mapping[str, str]
) -> Path | None:
    """`kinds` gives patterns such as "*.csv *.txt" by their names."""
    filters = ";;".join(f"{name} ({patterns})" for name, patterns in kinds.items())
    chosen, _ = QFileDialog.getOpenFileName(parent, title, str(folder), filters)
    return Path(chosen) if chosen else None
