import numpy as np
import pytest

from tripplanner.city.streets.caches import PairCache, Recent
from tripplanner.errors import CancelledError


class Pairs:
    def __init__(self):
        self.cache = PairCache()

    def ask(self, keys):
        """Checks the answer, and gives the number of pairs that had to be computed."""
        keys, computed = np.array(keys, dtype=int), []

        def compute(rows, columns):
            computed.append(len(rows) * len(columns))
            return 2000 * keys[rows, None] + keys[columns]

        answer = self.cache.matrix(keys.tolist(), compute)
        assert np.array_equal(answer, 2000 * keys[:, None] + keys)
        return sum(computed)


def test_only_new_rows_and_columns_are_computed():
    pairs = Pairs()
    assert pairs.ask(range(100)) == 100 * 100
    assert pairs.ask(range(99, 9, -1)) == 0
    assert pairs.ask([500, *range(100)]) == 101 + 100
    assert pairs.ask([501, *range(100)]) == 101 + 100
    assert pairs.ask([500, 501, *range(100)]) <= 4
    assert pairs.ask([]) == 0


def test_answers_stay_right_while_slots_are_reused():
    pairs, rng = Pairs(), np.random.default_rng(0)
    for _ in range(60):
        pairs.ask(rng.integers(1500, size=rng.integers(1, 200)))
    assert pairs.ask(range(1500)) > 1500**2 - 460**2


def test_a_cancelled_request_leaves_nothing_wrong_behind():
    def cancelled(rows, columns):
        raise CancelledError

    pairs = Pairs()
    pairs.ask(range(5))
    with pytest.raises(CancelledError):
        pairs.cache.matrix(range(10), cancelled)
    assert 75 <= pairs.ask(range(10)) <= 100


def test_recent_forgets_what_was_used_longest_ago():
    recent = Recent(2)
    asked = [recent.get(key, lambda turn=turn: turn) for turn, key in enumerate("abacab")]
    assert asked == [0, 1, 0, 3, 0, 5]
