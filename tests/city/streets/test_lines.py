import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tripplanner.city.geo import Bounds
from tripplanner.city.streets.lines import Lines

# Steps of about 55 m: lines come out both short and tall, and often just touch the box.
_POINT = st.tuples(st.integers(0, 12), st.integers(0, 12)).map(lambda p: np.array(p) / 2000)


@given(st.lists(st.lists(_POINT, min_size=2, max_size=4), min_size=1), _POINT, _POINT)
def test_the_lines_near_a_box_are_those_whose_own_box_touches_it(shapes, a, b):
    lines = Lines(np.vstack(shapes), np.cumsum([0, *map(len, shapes)]))
    low, high = np.minimum(a, b), np.maximum(a, b)

    rows, owners = lines.segments_near(Bounds(*low, *high))

    expected = [
        (lines.starts[line] + step, line)
        for line, shape in enumerate(shapes)
        if (np.min(shape, axis=0) <= high).all() and (np.max(shape, axis=0) >= low).all()
        for step in range(len(shape) - 1)
    ]
    assert list(zip(rows, owners, strict=True)) == expected
