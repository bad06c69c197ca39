from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.sources.lists.samples import kml, takeout_csv, zipped
from tests.ui.window.driver import (
    LEFT,
    activate,
    click,
    drop,
    press,
    review,
    type_into,
    visited,
)
from tripplanner.city.edits import Edits


def click_row(dialog, index, x=120):
    box = dialog.rows.visualItemRect(dialog.rows.rows[index])
    QTest.mouseClick(dialog.rows.viewport(), LEFT, pos=QPoint(box.left() + x, box.center().y()))


def test_a_list_is_pasted_corrected_imported_and_undone(drawn, tmp_path):
    window, document = drawn, drawn.document
    QApplication.clipboard().setText("- Atheneum\n- Kiasma\n- <b>Mia's</b> – for tea\n")
    window.map.view.setFocus()
    press("Ctrl+V")
    dialog = review(window)
    assert document.edits == Edits() and dialog.take.text() == "Import 2 places"
    assert "taken to be “Ateneum”" in dialog.correction.remark.text()

    click_row(dialog, 0, x=12)
    assert dialog.take.text() == "Import 1 place"
    click_row(dialog, 2)
    assert dialog.rows.rows[2].parent().text(0) == "Not found (1)"
    assert "beyond the map" in dialog.correction.remark.text()
    type_into(dialog.correction.search, "Bulevardi 12")
    corrected = dialog.rows.currentItem()
    assert corrected.parent().text(0) == "Added as your own places (1)"
    assert corrected.text(1) == "Your own place at Bulevardi 12"
    assert dialog.correction.choices.currentItem().text().startswith("Bulevardi 12\n")
    assert dialog.isVisible() and dialog.take.text() == "Import 2 places"
    click(dialog.take)
    (mia,), (kiasma,) = document.edits.own, document.edits.changes
    assert mia.name.startswith("<b>Mia's</b>") and "Kiasma" in document.sights[kiasma].name
    assert {mia.id, kiasma} <= set(visited(window))
    document.select(kiasma)
    assert "On your list" in window.map.card.weights.reason.text()
    window.menus.undo.trigger()
    assert document.edits == Edits()

    activate(window)
    path = tmp_path / "takeout.zip"
    path.write_bytes(zipped({"Saved/Art.csv": takeout_csv(), "Trip.kml": kml()}))
    drop(window, path)
    dialog = review(window)
    assert len(dialog.rows.rows) == 6 and dialog.take.text() == "Import 3 places"
    dialog.part.setCurrentText("Art")
    assert len(dialog.rows.rows) == 3
    dialog.reject()
    assert document.edits == Edits()

    document.change("Note", edits=Edits().with_change(kiasma, note="Buy <b>online"))
    document.select(kiasma)
    assert window.map.card.note.text() == "Your note: Buy <b>online"
    assert window.map.card.note.isVisible()

    activate(window)
    box = window.panel.form.origin.box
    box.setFocus()
    press("Ctrl+V")
    assert "Atheneum" in box.text() and not window.activity.running
