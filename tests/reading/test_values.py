from datetime import datetime

import pytest

from kenndaten.reading.values.cells import parse_value
from kenndaten.schemas.loader import load_input_tables
from tests.reading.files import DISTURBANCE, DISTURBANCES, INVENTORY, amounts, interruptions


@pytest.mark.parametrize(
    ("separator", "cells", "expected"),
    [
        (";", ["1.234", "2,5"], [1234, 2.5]),
        (";", ["1.234", "2.5"], [1.234, 2.5]),
        (";", ["1.234", "0.125"], [1.234, 0.125]),
        (";", ["1.234", "1.234.567"], [1234, 1234567]),
        (";", ["1,234"], [1.234]),
        ("\t", ["1.975E+03"], [1975]),
        (",", ["1.234"], [1.234]),
        (",", ["1,234", "2.5"], [1234, 2.5]),
        (";", ["1.234,5", "1 234,5", "1\u202f234,5", "1'234,5"], [1234.5] * 4),
        (";", ["1,5E+03", ",5", "+2", " 3 ", "4,-"], [1500, 0.5, 2, 3, 4]),
        (";", ["12,5 km", "3km", "500 m", "40 Stück"], [12.5, 3, 0.5, 40]),
    ],
)
def test_the_whole_column_decides_the_decimal_mark(read, separator, cells, expected):
    assert read(amounts(*cells, separator=separator)).clean("amount") == expected


@pytest.mark.parametrize(
    ("separator", "cells"),
    [(";", ["1.234", "5"]), (",", ["1,234"]), ("\t", ["1,234"]), (";", ["1.234", "2,5", "2.5"])],
)
def test_an_ambiguous_number_is_refused_with_the_setting(read, separator, cells):
    refusal = read(amounts(*cells, separator=separator)).refusal
    assert f"row 2: '{cells[0]}' in the column 'amount' is ambiguous" in refusal
    assert "`decimal_mark: comma`" in refusal


@pytest.mark.parametrize(("mark", "expected"), [("comma", 1234), ("point", 1.234)])
def test_a_layout_settles_the_decimal_mark(read, mark, expected):
    assert read(amounts("1.234"), layout=f"decimal_mark: {mark}")["amount"] == [expected]


def test_another_column_shows_the_decimal_mark(read):
    assert read(interruptions(minutes=["1.440"], mva=["2,5"]))["minutes"] == [1440]


def test_a_mark_in_a_count_sets_off_thousands(read):
    assert read(interruptions(customers=["12.000", "1.234"]))["customers"] == [12000, 1234]


def test_a_cell_with_the_other_mark_is_rejected_and_not_read_its_own_way(read):
    found = read(amounts(*["2,5"] * 20, "2.5"))
    assert found["amount"] == [2.5] * 20 + [None]
    assert "differs from that in the rest" in found.unread[0][3]


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        ("ca. 45", "not a number"),
        ("inf", "not a number"),
        ("1e999", "not a number"),
        ("3-4", "not a number"),
        ("5 kg", "'kg' is not a unit"),
        ("01. Mai", "turned this into a date"),
        ("01.05.2024", "turned this into a date"),
        ("Jan 50", "turned this into a date"),
        ("#DIV/0!", "spreadsheet's error"),
        ("#NV", "spreadsheet's error"),
        ("########", "spreadsheet's error"),
    ],
)
def test_what_is_no_number_is_unread_with_its_reason(read, cell, reason):
    ((row, column, text, given),) = read(interruptions(minutes=["30", cell])).unread
    assert (row, column, text) == (3, "minutes", cell)
    assert reason in given


@pytest.mark.parametrize(
    ("header", "cell", "hours"),
    [
        ("Ausfalldauer [min]", "90", 1.5),
        ("Ausfalldauer in Minuten", "90", 1.5),
        ("outage_min", "90", 1.5),
        ("Outage (days)", "2", 48),
        ("Dauer [min]", "90", 1.5),
        ("Aus-Dauer (Std.)", "2", 2),
        ("Ausfalldauer (outage_h)", "2", 2),
        ("outage_h", "90 min", 1.5),
        ("outage_h", "26:30", 26.5),
        ("outage_h", "1 h 30 min", 1.5),
        ("Ausfalldauer [min]", "2 h", 2),
        ("Ausfalldauer [hh:mm]", "01:30", 1.5),
    ],
)
def test_foreign_units_are_converted(read, header, cell, hours):
    assert read([f"{DISTURBANCES};{header}", f"{DISTURBANCE};{cell}"]).clean("outage_h") == [hours]


@pytest.mark.parametrize(
    ("header", "cell"), [("Ausfalldauer [hh:mm]", "0,0625"), ("Ausfalldauer [min]", "45:30")]
)
def test_a_duration_with_two_meanings_is_rejected(read, header, cell):
    found = read([f"{DISTURBANCES};{header}", f"{DISTURBANCE};{cell}"])
    assert [text for _, _, text, _ in found.unread] == [cell]


def test_a_duration_without_any_unit_is_not_taken_for_hours(read):
    found = read([f"{DISTURBANCES};Dauer", f"{DISTURBANCE};90"])
    assert found["outage_h"] == [None]
    assert "The column 'Dauer'" in found.notices


@pytest.mark.parametrize("header", ["Leistung [kVA]", "kVA", "Leistung in kVA"])
def test_kilovolt_amperes_become_mva(read, header):
    assert read(interruptions(**{header: ["630"]})).clean("mva") == [0.63]


@pytest.mark.parametrize(
    "content", [interruptions(**{"Leistung [MW]": ["2"]}), amounts("500", header="Menge [kg]")]
)
def test_a_header_whose_unit_cannot_be_converted_is_refused(read, content):
    assert "Convert the values" in read(content).refusal


DAMAGES = "operator;damage_id;date;subsystem;location;cause;effect;occasion"
DAMAGE = "Nord;1;04.03.2024;station;mv_lv_transformer;unknown;none;chance"


@pytest.mark.parametrize(
    ("header", "cell", "euros"),
    [
        ("Folgekosten [T€]", "1,2", 1200),
        ("Folgekosten", "1.200,- €", 1200),
        ("Folgekosten €", "7", 7),
    ],
)
def test_costs_are_read_in_euros(read, header, cell, euros):
    assert read([f"{DAMAGES};{header}", f"{DAMAGE};{cell}"]).clean("follow_up_cost_eur") == [euros]


@pytest.mark.parametrize("header", ["Folgekosten ($)", "Folgekosten $", "Folgekosten in CHF"])
def test_another_currency_is_not_taken_for_euros(read, header):
    assert "cannot be converted to EUR" in read([f"{DAMAGES};{header}", f"{DAMAGE};7"]).refusal


def test_under_a_header_with_two_units_a_distribution_transformer_is_in_kva(read):
    found = read([f"{DAMAGES};Nennleistung in MVA / kVA", f"{DAMAGE};630"])
    assert found.clean("rated_mva") == [0.63]


def test_a_column_of_units_is_applied_row_by_row(read):
    rows = ["cable;1500;m", "cable;2,5;km", "transformer;40;Stk.", "cable;3;", "cable;3;kg"]
    found = read([f"{INVENTORY};Einheit", *(f"Nord;2024;01;{row}" for row in rows)])
    assert found["amount"] == [1.5, 2.5, 40, 3, None]
    assert "'kg' is not a unit" in found.unread[0][3]


@pytest.mark.parametrize(
    "cell",
    [
        "2024-03-14 10:15",
        "2024-03-14T10:15:00",
        "2024-03-14T10:15:00.000+01:00",
        "14.03.2024 10:15",
        "14.3.24 10:15:00",
        "14.03.2024, 10.15 Uhr",
        "Do, 14. März 2024 10:15",
        "14/03/2024 10:15",
        "3/14/2024 10:15 AM",
        "14-Mar-2024 10:15",
        "202403141015",
        "45365,4270833333",
    ],
)
def test_one_moment_in_each_usual_spelling(read, cell):
    assert read(interruptions(start=[cell])).clean("start") == [datetime(2024, 3, 14, 10, 15)]


@pytest.mark.parametrize(("other", "month"), [("13/04/2024", 4), ("04/13/2024", 3)])
def test_the_whole_column_decides_the_order_of_day_and_month(read, other, month):
    assert read(interruptions(start=["03/04/2024", other])).clean("start")[0].month == month


def test_an_ambiguous_date_is_refused_and_a_layout_settles_it(read):
    content = interruptions(start=["03/04/2024"])
    assert "`date_order: day_first`" in read(content).refusal
    assert read(content, layout="date_order: month_first")["start"] == [datetime(2024, 3, 4)]


@pytest.mark.parametrize("cell", ["30.02.2024", "29.02.2023", "14.03.2024 25:00", "2024", "10:15"])
def test_a_moment_that_does_not_exist_is_unread(read, cell):
    assert [text for _, _, text, _ in read(interruptions(start=[cell])).unread] == [cell]


def test_hours_at_a_clock_change_stay_as_written(read):
    found = read(interruptions(start=["31.03.2024 02:30", "27.10.2024 02:30"]))
    assert found.clean("start") == [datetime(2024, 3, 31, 2, 30), datetime(2024, 10, 27, 2, 30)]


def test_yes_and_no_in_both_languages(read):
    yes, no = (
        ["ja", "WAHR", "True", "1", "x", "geplant", "1.00", "t"],
        ["Nein", "FALSCH", "0,00", "ungeplant"],
    )
    found = read(interruptions(planned=[*yes, *no, "vielleicht"]))
    assert found["planned"] == [True] * 8 + [False] * 4 + [None]
    assert len(found.unread) == 1


def test_codes_go_by_name_label_or_everyday_word_and_unknown_ones_stay(read):
    cells = ["FORCE_MAJEURE", " Hoehere Gewalt ", "force majeure", "Blitz", "Gewiter"]
    assert read(interruptions(cause=cells))["cause"] == [
        *["force_majeure"] * 3,
        "thunderstorm",
        "Gewiter",
    ]


def test_identifiers_stay_text(read):
    names = ["01", "1", "1.10", "NA", "null", "None", "1e5", "TRUE", "Süd", "Sued"]
    assert read(interruptions(operator=names, network=names)).clean("network") == names


def test_excels_guards_for_text_are_taken_off(read):
    assert read(interruptions(network=['="01"', "'01"])).clean("network") == ["01", "01"]


def test_an_identifier_that_excel_rounded_is_unread(read):
    assert "rounded" in read(interruptions(operator=["9,9E+12"])).unread[0][3]


def test_a_dash_in_an_optional_column_is_blank_and_named(read):
    found = read(interruptions(network=["-"], mva=["n/a"]))
    assert (found.clean("network"), found["mva"]) == ([""], [None])
    assert "in the column 'mva' were read as blank: row 2" in found.notices


def test_a_blank_takes_the_default_but_an_unread_cell_does_not(read):
    found = read(["operator;year;network;months_observed", "N;2024;1;", "N;2024;2;#WERT!"])
    assert found["months_observed"] == [12, None]


def test_a_single_value_is_parsed_by_its_column():
    columns = load_input_tables()["interruptions"].columns
    assert parse_value("1.234", columns["minutes"]) == 1.234
    assert parse_value("04.03.2024", columns["start"]) == datetime(2024, 3, 4)
    assert parse_value("höhere Gewalt", columns["cause"]) == "force_majeure"
    assert parse_value("nein", columns["planned"]) is False


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("minutes", "1,5", "decimal point"),
        ("customers", "1.5", "whole number"),
        ("start", "03/04/2024", "either way round"),
        ("cause", "Gewiter", "Did you mean 'Gewitter'"),
    ],
)
def test_a_wrong_single_value_raises_its_reason(name, text, reason):
    with pytest.raises(ValueError, match=reason):
        parse_value(text, load_input_tables()["interruptions"].columns[name])
