import re

from tripplanner.export import map_page
from tripplanner.paths import resource


def essentials(page):
    """What this project decides, as against the wording of one version of folium."""
    options = re.findall(r'^"(\w+)": (.*?),?$', page, flags=re.MULTILINE)
    addresses = re.findall(r'(?:src|href)="(.*?)"', page)
    return (
        dict(options),
        addresses,
        re.findall(r"^.*(?:Policy|startWindowMap).*$", page, re.MULTILINE),
    )


def test_the_stored_page_is_what_folium_renders_and_names_no_other_site():
    stored = resource("map", "window.html").read_text(encoding="utf-8")
    advice = "run: python -m tripplanner.export.map_page"
    assert essentials(stored) == essentials(map_page.window_page()), advice
    assert essentials(stored)[1] == ["map.js", "map.css"]
