"""The intake's quick grouping and sorting, against Python's own."""

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.deliveries.frames import group_numbers, in_sorted_order
from kenndaten.expectations.probes import found_in

ROW = st.tuples(st.sampled_from(["", "a", "B", "ä"]), st.sampled_from([1.0, 2.5, None]))
ROWS = st.lists(ROW, max_size=12)


def frame(rows):
    texts = pd.Series([text for text, _ in rows], dtype=str)
    return pd.DataFrame(
        {
            "text": pd.Categorical(texts, categories=texts.unique()),
            "number": np.array([number for _, number in rows], dtype=float),
        }
    )


@given(ROWS, st.sampled_from([1, 40]))  # forty times the columns overflow 64 bits
def test_rows_share_a_number_exactly_where_they_are_equal(rows, repeats):
    expected = [list(dict.fromkeys(rows)).index(row) for row in rows]
    assert group_numbers(frame(rows), ["text", "number"] * repeats).tolist() == expected


@given(ROWS, st.sampled_from([1, 40]))
def test_rows_are_sorted_by_value_with_blank_numbers_last(rows, repeats):
    expected = frame(sorted(rows, key=lambda row: (row[0], row[1] or np.inf)))
    assert in_sorted_order(frame(rows), ["text", "number"] * repeats).to_csv() == expected.to_csv()


@given(ROWS, ROWS)
def test_a_reference_is_found_where_an_equal_row_is(rows, keys):
    keys = [key for key in keys if key[1] is not None]
    assert found_in(frame(rows), frame(keys)).tolist() == [row in keys for row in rows]
