import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from kenndaten.disclosure.overlaps import choose_sums
from kenndaten.disclosure.parameters import disclose_parameters
from kenndaten.disclosure.rule import is_thin
from kenndaten.statistics.fitted import Fitted


@pytest.mark.parametrize(
    ("holdings", "min_operators", "thin"),
    [
        ([5], 1, False),
        ([5, 0], 2, True),
        ([1000, 1], 2, False),
        ([0, 0, 0], 3, False),
        ([1000, 500, 100], 3, False),
        ([1000, 500, 99], 3, True),
        ([1000, 900, 50, 50], 3, False),
        ([3, 0.3, 0.3], 3, False),
        ([9, 9, 9], 4, True),
    ],
)
def test_a_sum_is_thin_under_too_few_operators_and_from_3_on_under_a_dominant_one(
    holdings, min_operators, thin
):
    assert is_thin(holdings, min_operators) == thin


def test_a_sibling_goes_with_a_thin_cell_and_two_thin_cells_protect_each_other():
    sums = np.array([[1, 1, 1, 1], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]], dtype=bool)
    of_one, of_two = ([[5, 5], [5, 5], [1, 0], last] for last in ([1, 0], [0, 1]))
    assert choose_sums(sums, np.array(of_one), 2).tolist() == [True, True, False, False]
    assert choose_sums(sums, np.array(of_two), 2).tolist() == [True, True, True, False]


@given(arrays(bool, (8, 6)), arrays(bool, (6, 4)), st.sampled_from([2, 3]))
def test_no_combination_of_the_chosen_sums_is_that_of_too_few_operators(sums, holds, min_operators):
    chosen = sums[choose_sums(sums, holds.astype(float), min_operators)].astype(float)
    chosen, holds = chosen[:, holds.any(axis=1)], holds[holds.any(axis=1)]
    for few in itertools.combinations(range(4), min_operators - 1):
        # Such a combination would vanish on every cell in which another operator has a part.
        of_others = np.delete(holds, few, axis=1).any(axis=1)
        assert _rank(chosen[:, of_others]) == _rank(chosen)


def _rank(matrix):
    return np.linalg.matrix_rank(matrix) if matrix.size else 0


def test_figures_of_only_some_operators_are_judged_by_those_operators():
    # All three have both subtypes. C links no interruptions, B none on XLPE, and only A has XLPE
    # in a network with an earth fault.
    lines = [
        ("unit_years", "paper", [9, 9, 9], [9, 9, 0]),
        ("unit_years", "xlpe", [5, 5, 5], [5, 0, 0]),
        ("unit_years", "all", [14, 14, 14], [14, 9, 0]),
        ("stressed_units", "paper", [9, 9, 0], [0, 0, 0]),
        ("stressed_units", "xlpe", [5, 0, 0], [0, 0, 0]),
        ("stressed_units", "all", [14, 9, 0], [0, 0, 0]),
    ]
    place = {"voltage_kv": 20, "neutral": "compensated", "component": "cable"}
    amounts = ["holding", "linked_holding"]
    holdings = pd.DataFrame(lines, columns=["measure", "subtype", *amounts]).explode(amounts)
    holdings = holdings.astype(dict.fromkeys(amounts, float)).assign(company=[*"ABC"] * 6, **place)
    keys = itertools.product(["EAS", "MEM"], ["all", "paper", "xlpe"])
    rows = pd.DataFrame(keys, columns=["failure_model", "subtype"])
    rows = rows.assign(duration_interrupting_n=4, duration_interrupting_h=2.0, **place)
    bays = pd.DataFrame(columns=["subtype", "operators"])
    fit = disclose_parameters(Fitted({"parameters": rows, "bays": bays}), holdings, bays, 2)
    shown = fit.tables["parameters"].set_index(["failure_model", "subtype"])
    assert shown["duration_interrupting_h"].notna().to_dict() == {
        ("EAS", "all"): True,
        ("EAS", "paper"): False,
        ("EAS", "xlpe"): False,
        ("MEM", "all"): True,
    }
