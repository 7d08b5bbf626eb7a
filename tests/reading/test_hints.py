from datetime import datetime
from textwrap import dedent

import pandas as pd
import pytest

from kenndaten.reading.hints import find_hints
from kenndaten.schemas import load_input_tables
from tests.reading.files import INVENTORY, interruptions

GERMAN = "Netzbetreiber;Beginn;Dauer;geplant;Ursache;Spannungsebene;Kunden"


def hints(found):
    """With the breaches that validation would find."""
    (block,), rows = found.reading.blocks, found.frame
    table = load_input_tables()[block.table]
    bad = list(found.reading.unread[block.table][["position", "column"]].itertuples(index=False))
    for name, column in table.columns.items():
        if column.codes:
            bad += [(at, name) for at in rows.index[~rows[name].isin(["", *column.codes])]]
        elif column.type == "number":
            bad += [(at, name) for at in rows.index[rows[name] > column.maximum]]
        elif column.required and not column.derived:
            bad += [(at, name) for at in rows.index[rows[name].isna()]]
    given = find_hints(table, block, rows, pd.DataFrame(bad, columns=["position", "column"]))
    assert all(hint.message("de") and hint.message(for_operator=True) for hint in given)
    return given


def pasted(given):
    return dedent(given[-1].message().split(":\n", 1)[1])


@pytest.mark.parametrize(
    "content",
    [
        [INVENTORY, "Nord;2024;01;5;cable", "Nord;2024;02;7;Trafo"],
        interruptions(cause=["MS", "NS"], level=["Sturm", "Gewitter"]),
        interruptions(start=["30", "45"], minutes=["14.03.2024 10:00", "15.03.2024 10:00"]),
        interruptions(operator=["100", "200"], customers=["Nord", "Nord"]),
    ],
)
def test_a_swap_is_named_where_it_would_make_the_rows_good(read, content):
    assert [hint.code for hint in hints(read(content))] == ["hint_swapped_columns"]


@pytest.mark.parametrize(
    ("columns", "codes"),
    [
        ({"minutes": ["ca. 30", "ca. 45"], "disturbance_id": ["1", "2"]}, []),
        ({"cause": ["Marder", "Baum"]}, ["hint_codes"]),
        ({"customers": ["unbekannt"] * 2, "network": ["01"] * 2}, ["hint_missing"]),
        ({"mva": ["2000000", "6300000"]}, ["hint_swapped_columns", "hint_unit"]),
        ({"mva": ["2000000,5", "6300000,5"]}, ["hint_unit"]),
    ],
)
def test_other_causes_are_not_called_a_swap(read, columns, codes):
    assert [hint.code for hint in hints(read(interruptions(**columns)))] == codes


@pytest.mark.parametrize(
    ("start", "end", "column", "codes"),
    [
        ("14.03.2024 10:00", "14.03.2024 09:00", "end", ["hint_swapped_columns"]),
        ("14.03.2024 10:00", "14.03.2042 11:00", "end", []),
        ("14.03.2024 10:00", "14.03.2014 11:00", "end", []),
        ("14.03.2024", "14.03.2024 11:00", "start", []),
    ],
)
def test_start_and_end_are_called_swapped_only_if_the_other_order_is_good(
    read, start, end, column, codes
):
    found = read(interruptions(start=[start], end=[end], minutes=""))
    breaches = pd.DataFrame({"position": [0], "column": [column]})
    table, (block,) = load_input_tables()["interruptions"], found.reading.blocks
    assert [hint.code for hint in find_hints(table, block, found.frame, breaches)] == codes


def test_a_duration_of_two_parts_under_minutes_is_settled_by_format(read):
    content = [GERMAN.replace("Dauer", "Dauer [min]"), "Nord;14.03.2024 10:00;1:30;nein;Sturm;NS;1"]
    lines = pasted(hints(read(content)))
    assert read(content, layout=lines).codes == ["layout_left_open"]
    assert read(content, layout=lines.replace("TODO", "h:mm")).clean("minutes") == [90]
    assert read(content, layout=lines.replace("TODO", "mm:ss")).clean("minutes") == [1.5]


def test_the_lines_to_paste_settle_the_file(read):
    content = interruptions(start=["1710410400000"] * 2, planned=["x", ""], mva=["?"] * 2)
    found = read(content, layout=pasted(hints(read(content))))
    assert found.clean("start") == [datetime(2024, 3, 14, 11)] * 2
    assert (found["planned"], found["mva"]) == ([True, False], [None, None])


def test_codes_are_offered_in_the_files_language_and_must_be_filled_in(read):
    content = [GERMAN, "Nord;14.03.2024 10:00;30;nein;Marder;NS;1"]
    given = hints(read(content))
    assert "Gewitter" in given[0].message()
    assert "thunderstorm" in hints(read(interruptions(cause=["marten"])))[0].message()
    assert read(content, layout=pasted(given)).codes == ["layout_left_open"]
    assert read(content, layout=pasted(given).replace("TODO", "Sonstiges"))["cause"] == ["other"]


def test_the_lines_for_an_ambiguous_number_are_a_whole_layout(read):
    content = interruptions(mva=["1.234"])
    lines = pasted(read(content, "a [1].csv").reading.findings)
    assert read(content, "a [1].csv", lines)["mva"] == [1234]
