"""Which sights are named on the map."""

from itertools import combinations

SPOTS = """[...new Set([...tripMap.overlay.names.values()].flat())]
    .map((spot) => spot.boxes ?? [spot.box])"""


def overlap(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def test_the_best_known_sights_are_named_at_every_zoom_and_no_names_overlap(view, user, helsinki):
    view.set_language("fi")
    view.set_city(helsinki)
    view.set_sights(helsinki.sights)
    best = helsinki.sights[0]
    top = {sight.name_in("fi") for sight in helsinki.sights[:10]}
    for zoom, least in ((9, 1), (12, 2), (14, 7), (16, 1), (19, 1)):
        view.set_view(best.lat, best.lon, zoom)
        view.screen_point(best.latlon)
        names = set(user.js("[...tripMap.overlay.names.keys()]"))
        assert best.name_in("fi") in names and len(names & top) >= least, zoom
        for one, other in combinations(user.js(SPOTS), 2):
            assert not any(overlap(a, b) for a in one for b in other)
