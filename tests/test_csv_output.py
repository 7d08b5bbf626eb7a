import csv
import io

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.csv_output import format_csv

TEXT = st.text(st.sampled_from('ab ,;"\n=+-@\tä'), max_size=6)


@given(st.lists(st.tuples(TEXT, st.floats(-1e15, 1e15)), max_size=8))
def test_the_standard_reader_gets_back_text_that_no_spreadsheet_runs(rows):
    written = format_csv(pd.DataFrame(rows, columns=["text", "number"])).decode()
    header, *read = csv.reader(io.StringIO(written))
    assert header == ["text", "number"]
    assert [text.removeprefix("'") for text, _ in read] == [text for text, _ in rows]
    assert not any(text.startswith(("=", "+", "-", "@", "\t")) for text, _ in read)
    np.testing.assert_allclose([float(n) for _, n in read], [n for _, n in rows], rtol=1e-9)


def test_blanks_booleans_and_mixed_columns():
    frame = pd.DataFrame(
        {
            "mixed": pd.Series([1, True, None], dtype=object),
            "flag": pd.array([False, None, True], dtype="boolean"),
            "rate": [-0.0, np.nan, 1 / 3],
        }
    )
    assert format_csv(frame) == b"mixed,flag,rate\n1,false,0\ntrue,,\n,true,0.3333333333\n"
