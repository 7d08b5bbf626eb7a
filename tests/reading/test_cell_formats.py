from datetime import datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from kenndaten.reading.opening.number_formats import parse_number_format
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas import load_input_tables
from tests.depth import draw_examples
from tests.reading.files import INVENTORY, Read, as_csv, minutes_of, stops
from tests.reading.spreadsheets import SUFFIXES, Cell, moment, workbook

START = moment(2024, 3, 14, 10)


@pytest.fixture
def each_type(tmp_path):
    """The reading of one table, which must be the same from each type of workbook."""

    def read(rows, csv=None, **options):
        contents = {suffix: workbook(suffix, rows, **options) for suffix in SUFFIXES}
        contents |= {"csv": csv.encode()} if csv else {}
        for suffix, content in contents.items():
            (tmp_path / suffix).write_bytes(content)
        sources = [Source(tmp_path / suffix, f"a.{suffix}") for suffix in contents]
        reading = read_sources(sources, load_input_tables(), [])
        assert reading.refusals == []
        ((name, frame),) = reading.frames.items()
        first, *others = (
            rows.drop(columns="block").reset_index(drop=True) for _, rows in frame.groupby("block")
        )
        assert len(others) == len(contents) - 1
        for other in others:
            assert_frame_equal(first, other)
        reading.frames[name] = first.assign(block=0)
        reading.unread[name] = reading.unread[name].query("position < @first.index.size")
        return Read(reading)

    return read


@pytest.mark.parametrize(
    ("code", "shows", "unit"),
    [
        ("[$-407]d. mmmm yyyy;@", "day", ""),
        ("mmm yy", "day", ""),
        ("m/d/yy h:mm AM/PM", "moment", ""),
        ("dd.mm. hh:mm", "moment", ""),
        ("h:mm AM/PM", "duration", ""),
        ("mm:ss.0", "duration", ""),
        ('[Red][mm] "min"', "duration", ""),
        ("dd:hh:mm", "duration", ""),
        ("0.0\\ \\k\\m", "number", "km"),
        ('General" Std."', "number", "Std."),
        ('#,##0 "T€";-#,##0 "x"', "number", "T€"),
        ('_-* #,##0.00\\ "€"_-', "number", ""),
        ("0.00E+00", "number", ""),
    ],
)
def test_a_format_tells_what_its_number_is(code, shows, unit):
    assert (parse_number_format(code).shows, parse_number_format(code).unit) == (shows, unit)


@pytest.mark.parametrize("from_1904", [False, True])
def test_a_duration_has_its_value_whatever_it_displays(each_type, from_1904):
    formats = ["[mm]", "[h]", "[s]", "[h]:mm", "h:mm", "mm:ss", 'd "d" hh:mm']
    cells = [Cell(timedelta(minutes=m), code) for code in formats for m in (90, 1560, 100_000)]
    rows = stops(*([START, cell, 1] for cell in cells), header="start;minutes;customers")
    assert each_type(rows, from_1904=from_1904).clean("minutes") == [90, 1560, 100_000] * 7


def test_a_unit_in_the_format_counts_as_if_it_were_typed(each_type):
    cells = [Cell(1.5, '0.0 "h"'), Cell(45, '0 "min"'), Cell(2, '0 "Tage"'), Cell(3, '0 "kg"')]
    rows = stops(*([START, c, Cell(7, '0 "Kd."')] for c in cells), header="start;minutes;customers")
    found = each_type(rows)
    assert (found["minutes"], found["customers"]) == ([90, 45, 2880, None], [7] * 4)
    assert "'kg' is not a unit" in found.unread[0][3]


def test_a_cell_without_the_unit_of_its_neighbours_is_doubted(each_type):
    cells = [Cell(1.5, '0.0 "h"')] * 2 + [2.5]
    rows = stops(*([START, cell, 1] for cell in cells), header="start;minutes;customers")
    assert "plain_among_units" in each_type(rows).codes


def test_a_format_may_scale_an_amount_and_leaves_a_name_alone(each_type):
    cells = [Cell(212_500, '#,##0 "m"'), Cell(212_500, '0.0, "km"')]
    rows = [["Nord", 2024, Cell(10 * n, '0 "kV"'), "cable", c] for n, c in enumerate(cells, 1)]
    found = each_type([INVENTORY.split(";"), *rows])
    assert (found.clean("amount"), found["network"]) == ([212.5, 212.5], ["10", "20"])


def test_a_day_number_counts_from_its_workbooks_first_day(each_type):
    rows = stops([START, 5, 1], [43923.5, 5, 1], header="start;minutes;customers")
    assert each_type(rows, from_1904=True).clean("start")[1] == datetime(2024, 4, 3, 12)


def test_the_format_tells_midnight_from_a_missing_time(each_type):
    starts = [moment(2024, 3, 14), moment(2024, 3, 14, format="dd.mm.yyyy")]
    rows = stops(*([start, START, 1] for start in starts), header="start;end;customers")
    assert minutes_of(each_type(rows)) == [600, None]


def test_a_time_that_lost_its_format_is_no_fraction_of_a_minute(each_type):
    cells = [Cell(timedelta(hours=1), "h:mm")] * 2 + [0.0625, 45]
    rows = stops(*([START, cell, 1] for cell in cells), header="start;minutes;customers")
    assert each_type(rows)["minutes"] == [60, 60, None, 45]


def test_days_and_months_that_a_spreadsheet_swapped_are_swapped_back(each_type):
    times = [
        [moment(2024, 11, 6, 23), moment(2024, 12, 6, 1)],
        [moment(2024, 12, 6, 23), "13/06/2024 00:30"],
        ["17/06/2024 08:00", "17/06/2024 08:30"],
    ]
    found = each_type(stops(*([*pair, 1] for pair in times), header="start;end;customers"))
    assert (minutes_of(found), found["start"][0]) == ([120, 90, 30], datetime(2024, 6, 11, 23))
    assert set(found.codes) == {"day_and_month_swapped_back"}


def test_date_cells_in_order_beside_a_typed_text_stay_as_they_are(each_type):
    starts = [
        moment(2024, 3, 2, 8),
        moment(2024, 3, 7, 8),
        moment(2024, 3, 11, 8),
        "20.03.2024 8:00",
    ]
    found = each_type(stops(*([s, 5, 1] for s in starts), header="start;minutes;customers"))
    assert ([start.month for start in found["start"]], found.codes) == ([3] * 4, [])


records = st.tuples(
    st.sampled_from(["01", "7", "Süd", "N & <O>"]),
    st.datetimes(datetime(1990, 1, 1), datetime(2040, 1, 1)).map(
        lambda t: t.replace(microsecond=0)
    ),
    st.integers(0, 5_000_000).map(lambda seconds: timedelta(seconds=seconds)),
    st.sampled_from(["h:mm", "[h]:mm:ss", "[mm]", "[ss]"]),
    st.integers(0, 10**6),
    st.integers(1, 99_999).map(lambda hundredths: hundredths / 100),
    st.sampled_from(["", "kVA", "MVA"]),
)


@pytest.mark.slow
def test_one_table_gives_the_same_rows_from_csv_and_each_workbook(each_type):
    header = "network;start;minutes;customers;mva;Gemeldet;Strecke"

    @draw_examples(10)
    @given(st.lists(records, min_size=10, max_size=25), st.booleans())
    def check(drawn, from_1904):
        typed, written = [], []
        for network, start, length, code, customers, power, unit in drawn:
            at = Cell(start, "dd.mm.yyyy hh:mm:ss")
            in_unit = Cell(power, f'0.00 "{unit}"') if unit else power
            typed.append([network, at, Cell(length, code), customers, in_unit, at, power])
            minutes, seconds = divmod(int(length.total_seconds()), 60)
            clock, comma = (
                f"{minutes // 60}:{minutes % 60:02}:{seconds:02}",
                str(power).replace(".", ","),
            )
            day = f"{start:%d.%m.%Y %H:%M:%S}"
            written.append([network, day, clock, customers, f"{comma} {unit}", day, comma])
        csv = as_csv(stops(*written, header=header))
        found = each_type(stops(*typed, header=header), csv, from_1904=from_1904)
        assert found.clean("start") == [start for _, start, *_ in drawn]
        assert found["minutes"] == [length / timedelta(minutes=1) for _, _, length, *_ in drawn]

    check()
