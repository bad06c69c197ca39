from tests.ui.window.driver import click, planned, press, type_into, until
from tripplanner.city.lookup.hits import Hit
from tripplanner.city.places import Place
from tripplanner.ui.form.places import suggestion_of


def test_a_result_shows_the_other_name_by_which_it_was_found():
    names = {"old_name": "Exchange;Convento de São Francisco"}
    hit = Hit(Place(id="way/1", name="Bolsa", kind="museum", lat=0, lon=0, names=names))
    assert suggestion_of(hit, "sao franc").detail == "Museum · Convento de São Francisco"
    assert suggestion_of(hit, "bol").detail == "Museum"


def test_an_address_starts_the_day_and_gets_a_name(window):
    form = window.panel.form
    origin, before = form.origin, window.document.request
    type_into(origin.box, "https://maps.app.goo.gl/AbC123")
    assert "shortened link" in origin.banner.text() and window.document.request == before

    type_into(origin.box, "Aleksanterinkatu 999")
    assert window.document.request.origin.name == "Near Aleksanterinkatu 999"
    planned(window)
    assert "This is a guess" in origin.banner.text()

    type_into(origin.box, "15 Aleksanterinkatu, 00100 Helsinki")
    house = window.document.request.origin
    assert house.name == "Aleksanterinkatu 15" and not origin.banner.text()
    press("F2")
    type_into(origin.name, "Our <b>flat")
    flat = window.document.request.origin
    assert (flat.name, flat.latlon) == ("Our <b>flat", house.latlon)
    assert origin.box.text() == flat.name and origin.box.hasFocus() and origin.name.isHidden()
    type_into(form.destination.box, "our <b>flat")
    assert planned(window).destination == flat


def test_the_maps_search_opens_a_sight_and_offers_any_other_place_as_an_end(drawn):
    window, search, document = drawn, drawn.search, drawn.document
    resting = search.width()
    press("Ctrl+K")
    assert search.box.hasFocus() and search.width() > resting
    type_into(search.box, "Atenuem")
    assert document.selected is None and search.box.popup.isVisible() and not search.banner.text()
    for _ in range([each.title for each in search.box.suggestions].index("Ateneum")):
        press("Down")
    press("Return")
    assert document.sights[document.selected].name == "Ateneum" and window.map.card.isVisible()
    assert search.width() == resting

    type_into(search.box, "Aleksanterinkatu 15")
    house = search.found
    until(lambda: abs(window.map.last_view[0] - house.lat) < 1e-4, 20)
    assert document.selected is None and window.map.view.screen_point("found")
    click(search.end)
    assert document.request.destination == house and search.found is None

    type_into(search.box, "https://maps.app.goo.gl/AbC123")
    until(lambda: search.height() >= search.heightForWidth(search.width()), 20)
    assert "shortened link" in search.banner.text()
    type_into(search.box, "Mikonkatu 12")
    assert "This is a guess" in search.detail.text()
    press("Esc")
    assert search.found is None and not search.box.text() and not search.box.hasFocus()
