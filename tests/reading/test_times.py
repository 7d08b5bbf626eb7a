from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.depth import draw_examples
from tests.reading.files import DISTURBANCE, DISTURBANCES, as_csv, interruptions, minutes_of, stops

BERLIN = ZoneInfo("Europe/Berlin")


@pytest.fixture
def timed(read):
    def read_times(header, *rows, layout=None):
        lines = stops(*(f"1;{row}" for row in rows), header=f"customers;{header}")
        return read(as_csv(lines), layout=layout and f"tables: {{interruptions: {layout}}}")

    return read_times


def test_the_spellings_of_databases_and_english_offices(read):
    cells = [
        "2024-03-14 10:15:00.000000123",
        "2024-03-14 09:15:00+00",
        "2024-03-14 09:15:00 UTC",
        "2024-03-14T10:15:00+01:00[Europe/Berlin]",
        "2024-03-14 09:15:00 Europe/London",
        "2024-03-14-10.15.00.000000",
        "20240314T091500Z",
        "14-MAR-24 10.15.00.000000000 AM",
        "14MAR2024:10:15:00",
        "Mar 14 2024 10:15:00:000AM",
        "Thu Mar 14 10:15:00 CET 2024",
        "Thu, 14 Mar 2024 09:15:00 GMT",
        "14th March 2024 at 10.15 a.m.",
        "Thursday, March 14th, 2024 10:15",
        "10:15 14/03/2024",
        "2024-03-14 10:15 -03:00",
    ]
    assert read(interruptions(start=cells)).clean("start") == [datetime(2024, 3, 14, 10, 15)] * 16


def test_durations_with_days_and_in_words(read):
    cells = ["1d 2:00", "1 days 02:00:00", "1 day, 2:00:00", "1.02:00:00", "+01 02:00:00.000000"]
    cells += ["P1DT2H", "PT26H", "1 Tag 2 Std.", "25 hrs 60 mins", "26h00", "1560m", "26:00:00.000"]
    cells += ["1 day and 2 hours", "0 days 26:00:00", "-1 days +22:00:00"]
    assert (
        read(interruptions(minutes=cells))["minutes"]
        == [1560] * 8 + [None] + [1560] * 4 + [None] * 2
    )


@pytest.mark.parametrize(
    ("header", "row", "minutes"),
    [
        ("start;end", "2024-03-31T01:49+01:00;2024-03-31T03:15+02:00", 26),
        ("start;end", "27.10.2024 02:50 MESZ;27.10.2024 02:55 MEZ", 65),
        ("start;end", "27.10.2024 02:50 MEZ;27.10.2024 03:05 MEZ", 15),
        ("start;end", "2024-07-01T10:00Z;2024-07-01 12:30", 30),
        ("Beginn (UTC);end_utc", "2024-03-31 00:30;2024-03-31 04:30", 240),
        ("start;Zeitzone;end;Zeitzone", "31.03.2024 01:49;MEZ;31.03.2024 03:15;MESZ", 26),
        ("Datum;von;bis", "31.03.2024;01:49 MEZ;03:15 MESZ", 26),
    ],
)
def test_stated_zones_count_and_need_no_warning(timed, header, row, minutes):
    found = timed(header, row)
    assert (minutes_of(found), found.derived) == ([minutes], [])


@pytest.mark.slow
def test_any_two_zones_give_the_time_that_has_passed(timed):
    zones = st.sampled_from([UTC, BERLIN, ZoneInfo("Europe/London"), ZoneInfo("Asia/Kolkata")])
    nights = st.sampled_from(
        [datetime(2024, 3, 30, 22, tzinfo=UTC), datetime(2024, 10, 26, 22, tzinfo=UTC)]
    )
    spans = st.tuples(nights, st.integers(0, 300), st.integers(0, 300), zones, zones)

    @draw_examples(25)
    @given(st.lists(spans, min_size=20, max_size=40))
    def check(drawn):
        rows = []
        for night, after, length, first, second in drawn:
            start = night + timedelta(minutes=after)
            end = start + timedelta(minutes=length)
            rows.append(f"{start.astimezone(first)};{end.astimezone(second)}")
        assert minutes_of(timed("start;end", *rows)) == [length for _, _, length, *_ in drawn]

    check()


def test_a_span_of_time_is_no_offset(read):
    found = read(interruptions(start=["14.03.2024 10:00-11:30"]))
    assert (found["start"], found.codes) == ([datetime(2024, 3, 14, 10)], [])


def test_a_wrong_date_beside_a_time_is_named(timed):
    assert timed("Datum;Beginn;Dauer", "31.02.2024;10:00;5").unread[0][2] == "31.02.2024"


def test_years_and_months_in_a_duration_must_be_zero(read):
    cells = ["P0Y0M1DT2H0M0S", "0 years 0 mons 1 days 2 hours 0 mins 0.0 secs", "P0Y1M1DT2H"]
    assert read(interruptions(minutes=cells))["minutes"] == [1560, 1560, None]


def test_new_years_eve_in_utc_is_new_year_in_germany(read):
    assert read(interruptions(start=["2023-12-31T23:30Z"]))["start"] == [
        datetime(2024, 1, 1, 0, 30)
    ]


@pytest.mark.parametrize(
    ("header", "layout"),
    [
        ("Datum;Beginn;Ende", None),
        ("Datum;von;bis", None),
        ("Date;From;To", None),
        ("Datum;Uhrzeit von;Uhrzeit bis", None),
        ("Date;Start time;End time", None),
        ("Störungsdatum;Beginn;Ende", None),
        ("T;A;E", "{start: {header: T, time: A}, end: {header: T, time: E}}"),
        ("T;A;E", "{start: {header: T, time: A}, end: E}"),
    ],
)
def test_one_date_with_from_and_to_also_over_midnight(timed, header, layout):
    rows = ["14.03.2024;22:00;23:30", "31.12.2024;23:00;01:30", "27.10.2024;02:50;02:10"]
    found = timed(header, *rows, "14.03.2024;23:00;24:00", layout=layout)
    assert minutes_of(found) == [90, 150, 20, 60]
    assert found["start"][1] == datetime(2024, 12, 31, 23)


def test_from_and_to_may_be_stations(timed):
    found = timed("Datum;Dauer;von;bis", "14.03.2024;30;UW Nord;Station 7")
    assert (minutes_of(found), found["start"]) == ([30], [datetime(2024, 3, 14)])


def test_a_missing_time_of_day_is_a_bad_row_where_the_duration_depends_on_it(timed):
    rows = ["14.03.2024;14.03.2024 15:30;", "14.03.2024 22:00;15.03.2024;"]
    rows += [
        "14.03.2024;;30",
        "14.03.2024 22:00;14.03.2024;45",
        "14.03.2024 00:00;14.03.2024 01:00;",
    ]
    found = timed("start;end;minutes", *rows)
    assert minutes_of(found) == [None, None, 30, 45, 60]
    assert [column for _, column, *_ in found.unread] == ["start", "end"]
    assert found["end"][3] == datetime(2024, 3, 14, 22, 45)


def test_a_disturbance_without_its_time_counts_with_a_note(read):
    found = read([DISTURBANCES, DISTURBANCE, DISTURBANCE.replace(" 10:15", "")])
    assert (found.unread, found.codes) == ([], ["start_without_time"])


def test_a_list_without_any_time_of_day_is_doubted(timed):
    assert timed("start;end", "14.03.2024;14.03.2024").codes == ["durations_in_whole_days"]


def test_a_wrong_year_in_the_end_gives_no_duration_and_the_end_is_named(timed):
    found = timed(
        "start;end", "14.03.2024 10:00;14.03.2042 11:00", "14.03.2024 10:00;14.03.2024 09:00"
    )
    assert minutes_of(found) == [None, None]
    assert [(f.code, f.values["column"]) for f in found.derived] == [("cell_end_too_late", "end")]


def test_noise_never_moves_a_row_across_three_minutes(read):
    cells = ["3.00000001", "2.99999999", "3.0000002", "3.01", "0.05 h", "0.00208333334 d"]
    assert minutes_of(read(interruptions(minutes=cells))) == [3, 3, 3, 3.01, 3, 3]


@pytest.mark.parametrize(
    ("stated", "cell"),
    [
        ("seconds_since_1970", "1709284500"),
        ("milliseconds_since_1970", "1709284500000"),
        ("epoch_ms", "1709284500000.0"),
        ("'%m.%d.%Y %H%M'", "03.01.2024 1015"),
        ("TTMMJJJJhhmm", "10320241015"),
        ("'YY-MM-DD hh:mm'", "24-03-01 10:15"),
    ],
)
def test_a_layout_states_how_a_time_is_written(timed, stated, cell):
    found = timed("start;minutes", f"{cell};5", "0;5", layout=f"{{start: {{format: {stated}}}}}")
    assert found["start"] == [datetime(2024, 3, 1, 10, 15), None]
    assert "not written as the layout says" in found.unread[0][3]


def test_a_format_serves_a_time_in_its_own_column_and_a_duration(timed):
    layout = "{start: {header: T, time: A, format: hhmm}, minutes: {format: 'mm:ss'}}"
    found = timed("T;A;minutes", "01.03.2024;915;2:30", layout=layout)
    assert (found.clean("start"), found["minutes"]) == ([datetime(2024, 3, 1, 9, 15)], [2.5])
