from collections import Counter
from itertools import product
from math import prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.studies.breakers.evidence import combined, condition_index, piece, priority

shares = st.floats(0, 1)
# No mass against a need reaches 1, as in the model.
pairs = st.tuples(shares, st.floats(0, 0.999)).map(lambda p: (p[0], (1 - p[0]) * p[1]))
bodies = st.lists(pairs, min_size=1, max_size=5)


def belief_and_plausibility(masses):
    whole = combined(piece(*pair) for pair in masses)
    return float(whole.belief), float(whole.plausibility)


def test_conflict_is_shared_out_among_the_other_masses():
    # Conflict 0.5 × 0.4 = 0.2; need 0.5 × 0.6 = 0.3; no need 0.5 × 0.4 = 0.2.
    assert belief_and_plausibility([(0.5, 0), (0, 0.4)]) == pytest.approx((0.375, 0.75))


@given(bodies)
def test_combination_agrees_with_the_rule_on_sets(masses):
    sets = [frozenset("y"), frozenset("n"), frozenset("yn")]
    focal = [list(zip(sets, (a, b, 1 - a - b), strict=True)) for a, b in masses]
    total = Counter()
    for choice in product(*focal):
        total[frozenset.intersection(*(s for s, _ in choice))] += prod(m for _, m in choice)
    need, no_need, either = (total[s] for s in sets)
    expected = np.array([need, need + either]) / (need + no_need + either)
    assert belief_and_plausibility(masses) == pytest.approx(expected, abs=1e-9)


@given(bodies.flatmap(lambda body: st.tuples(st.just(body), st.permutations(body))))
def test_the_order_of_combination_does_not_matter(orders):
    first, second = map(belief_and_plausibility, orders)
    assert first == pytest.approx(second, abs=1e-12)


@given(bodies)
def test_belief_never_passes_plausibility(masses):
    belief, plausibility = belief_and_plausibility(masses)
    assert 0 <= belief <= plausibility <= 1


def test_a_certain_need_outweighs_any_near_certainty_against_it():
    nearly = (0, np.nextafter(1, 0))
    assert belief_and_plausibility([nearly, nearly, nearly, (1, 0)]) == (1, 1)


def test_the_index_weighs_belief_twenty_times():
    assert condition_index(0.03, 0.8) == pytest.approx(100)  # 60 and 80


@pytest.mark.parametrize(("weight", "expected"), [(0, 50), (0.75, 88), (1e9, 80)])
def test_priority_moves_from_importance_to_index_with_the_weight(weight, expected):
    assert priority(50, 80, weight) == pytest.approx(expected)
