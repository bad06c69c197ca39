import csv
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.window.driver import command, planned, press, type_into, until, visited
from tripplanner.city.edits import Edits
from tripplanner.ui.sights.list_dialog import ListDialog
from tripplanner.ui.sights.model import Column, SightsModel
from tripplanner.ui.state.document import Document


def open_table(window):
    command(window, "Find a sight").trigger()
    return window.drawer.table


def edit_cell(table, column, text):
    table.view.setCurrentIndex(table.model.index(0, column))
    press("F2")
    type_into(QApplication.focusWidget(), text)
    until(lambda: table.view.state() != table.view.State.EditingState)


def test_filtering_and_editing_in_place(window):
    table = open_table(window)
    type_into(table.filter, "TUOMIOKIRKKO cathedral")
    sight_id = table.model.ids[0]
    assert window.document.selected == sight_id
    assert window.document.sights[sight_id].kind == "cathedral"

    edit_cell(table, Column.HOURS, "now and then")
    assert "now and then" in table.banner.text()
    edit_cell(table, Column.POPULARITY, "0")
    assert sight_id not in visited(window)
    assert not table.banner.isVisible()

    table.filter.clear()
    table.scope.setCurrentIndex(table.scope.findData("changed"))
    assert table.model.ids == [sight_id]
    window.menus.undo.trigger()
    assert table.model.ids == []


def test_a_new_route_does_not_wipe_what_is_being_typed(window):
    table = open_table(window)
    table.view.setFocus()
    table.view.setCurrentIndex(table.model.index(0, Column.POPULARITY))
    press("F2")
    type_into(QApplication.focusWidget(), "12", then=None)
    window.planning.plan()
    planned(window)
    QTest.keyClicks(QApplication.focusWidget(), "3")
    press("Return")
    until(lambda: window.document.edits.changes)
    assert window.document.sights[table.model.ids[0]].popularity == 123


def test_five_thousand_sights_sort_and_filter(qapp, helsinki, quick_trip):
    model_sight = helsinki.sights[0]
    sights = tuple(
        replace(model_sight, id=f"node/{n}", name=f"Église {n}", names={}, visit_minutes=n % 97)
        for n in range(5000)
    )
    document = Document()
    document.load(quick_trip, replace(helsinki, sights=sights))
    model = SightsModel(document)
    model.sort(Column.VISIT, Qt.SortOrder.DescendingOrder)
    minutes = [document.sights[key].visit_minutes for key in model.ids]
    assert len(minutes) == 5000 and minutes == sorted(minutes, reverse=True)
    model.set_filter("eglise 4999", "all")
    assert model.ids == ["node/4999"]


def test_export_edit_import_and_the_report(window, choose_file, tmp_path):
    path = choose_file(tmp_path / "sights.csv")
    command(window, "Export as CSV").trigger()
    until(lambda: "sights.csv" in window.map.notice.text())
    with path.open(encoding="utf-8-sig", newline="") as stream:
        first = next(csv.DictReader(stream))

    path.write_text(f"id;popularity\n{first['id']};2,5\nnode/1;7\n", encoding="utf-8")
    command(window, "Import a list").trigger()
    until(lambda: window.findChild(ListDialog))
    dialog = window.findChild(ListDialog)
    assert dialog.correction.source.text() == "Line 3"
    dialog.take.click()
    assert window.document.sights[first["id"]].popularity == 2.5
    window.menus.undo.trigger()
    assert window.document.edits == Edits()


def test_gpx_waypoints_become_own_places(window, tmp_path):
    path = tmp_path / "wishes.gpx"
    path.write_text(
        '<gpx version="1.1"><wpt lat="60.17" lon="24.945"><name>Buns</name></wpt></gpx>'
    )
    window.open_file(path)
    until(lambda: window.findChild(ListDialog))
    window.findChild(ListDialog).take.click()
    assert [place.name for place in window.document.edits.own] == ["Buns"]
