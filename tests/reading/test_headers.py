from datetime import datetime

import pytest

from kenndaten.reading.spelling import load_everyday_spellings
from kenndaten.schemas.loader import load_input_tables
from tests.reading.files import DISTURBANCE, DISTURBANCES, INTERRUPTIONS, INVENTORY, as_csv

ROW = "Nord;2024;01;cable;5"
STOP = "Nord;2024-03-04 10:15;2;nein;storm;mv;100"


@pytest.mark.slow
@pytest.mark.parametrize("table", load_input_tables().values(), ids=load_input_tables())
@pytest.mark.parametrize("spelling", ["name", "label"])
def test_each_table_is_known_by_its_names_and_by_its_labels(read, table, spelling):
    columns = [column for column in table.columns.values() if not column.derived]
    header = [getattr(column, spelling) or column.name for column in reversed(columns)]
    found = read(as_csv([header, "1" * len(header)]))
    (block,) = found.reading.blocks
    assert block.table == table.name
    assert block.headers == dict(zip([c.name for c in reversed(columns)], header, strict=True))


def test_everyday_spellings_belong_to_columns_and_codes_that_exist():
    columns = [
        column for table in load_input_tables().values() for column in table.columns.values()
    ]
    assert set(load_everyday_spellings()["headers"]) <= {column.name for column in columns}
    assert set(load_everyday_spellings()["codes"]) <= {code for c in columns for code in c.codes}


@pytest.mark.parametrize(
    "header",
    [
        " OPERATOR ;Network;Disturbance ID;Start;Cause;Failure-Type;Component",
        "Netzbetreiber*;Netz;Stoerungs-Nr.;Beginn (Ortszeit);Anlass;Ausfallart;Betriebsmittel",
        'Betreiber;Netz;"Störungs-\nnummer";Störungsbeginn;Störungsanlass;Ausfallart;Fehlerort',
        "Grid operator;Network name;Event ID;Start time;Cause;Failure mode;Equipment",
    ],
)
def test_headers_are_read_as_people_spell_them(read, header):
    found = read([header, DISTURBANCE])
    assert found.clean("disturbance_id") == ["7"]
    assert found["start"] == [datetime(2024, 3, 4, 10, 15)]


def test_an_everyday_spelling_is_named_and_yields_to_the_real_one(read):
    assert (
        "'Anzahl' was read as `amount`"
        in read([INVENTORY.replace("amount", "Anzahl"), ROW]).notices
    )
    assert read([f"Anzahl;{INVENTORY}", f"9;{ROW}"])["amount"] == [5]


def test_unknown_columns_are_named_and_skipped(read):
    found = read([f"Bearbeiter;{INVENTORY};", f"M;{ROW};geprüft"])
    assert found.clean("amount") == [5]
    assert "'Bearbeiter'" in found.notices
    assert "Column 7 was skipped" in found.notices


def test_a_misspelt_column_that_is_needed_is_refused_with_the_nearest_name(read):
    refusal = read([INVENTORY.replace("amount", "amuont"), ROW]).refusal
    assert "nearest to the table `inventory`" in refusal
    assert "Is 'amuont' meant to be 'amount'?" in refusal


def test_a_misspelt_optional_column_gets_a_suggestion(read):
    assert (
        "Did you mean 'outage_h'?" in read([f"{DISTURBANCES};outge_h", f"{DISTURBANCE};1"]).notices
    )


def test_an_unknown_table_is_not_taken_for_networks_by_its_key(read):
    assert "lacks" in read(["operator;year;network;Gerät;Zahl", ROW]).refusal


def test_a_column_that_stands_twice_is_refused(read):
    assert "both stand for `amount`" in read([f"{INVENTORY};Amount", f"{ROW};6"]).refusal


def test_titles_may_name_columns(read):
    titles = ["Bestand, Stand: 31.12.", "Netzbetreiber;Nord;Jahr;2024", ";;;;"]
    assert read([*titles, INVENTORY, ROW]).clean("row") == [5]


def test_records_above_the_header_are_not_lost_as_titles(read):
    assert (
        "row 2: There are records above this header: row 1" in read([ROW, INVENTORY, ROW]).refusal
    )


@pytest.mark.parametrize(
    ("second_row", "minutes"),
    [
        (";TT.MM.JJJJ;[h];ja/nein;;;Anzahl", 120),
        (";;min;;;;-", 2),
        (";;-;;;;-", 2),
        ("Netzbetreiber;Beginn;Dauer [h];geplant;Ursache;Ebene;Kunden", 120),
    ],
)
def test_a_second_header_row_is_no_record_and_its_units_count(read, second_row, minutes):
    assert read([INTERRUPTIONS, second_row, STOP]).clean("minutes") == [minutes]


def test_a_header_under_group_titles_is_put_together(read):
    found = read(["Netzbetreiber;Jahr;Netz;Anlagen;", ";;;Komponente;Menge", ROW])
    assert (found.clean("amount"), found["row"]) == ([5], [3])


@pytest.mark.parametrize(
    "times",
    [
        "Beginn;Uhrzeit;Ende;Uhrzeit",
        "Beginn Datum;Beginn Uhrzeit;Ende Datum;Ende Uhrzeit",
        "start_date;start_time;end_date;end_time",
        "Startdatum;Startzeit;Enddatum;Endzeit",
        "Datum;Uhrzeit;Datum Ende;Uhrzeit Ende",
        "Beginn (Datum);Beginn (Uhrzeit);Ende (Datum);Ende (Uhrzeit)",
    ],
)
def test_a_time_of_day_in_its_own_column_joins_its_date(read, times):
    row = "Nord;nein;storm;mv;9;04.03.2024;23:50;05.03.2024;0:20"
    found = read([f"operator;planned;cause;level;customers;{times}", row])
    assert found.clean("start") == [datetime(2024, 3, 4, 23, 50)]
    assert found["end"] == [datetime(2024, 3, 5, 0, 20)]


@pytest.mark.parametrize(
    "closing",
    [
        ["Summe;;;;10"],
        [";;;Gesamt;10"],
        ["Nord;2024;01;Summe;10"],
        [";;;;10"],
        ["", ";;;;10", "", "Stand: 31.12.2024"],
        ["Total;;;;10", "Erstellt von:;M. M."],
        ["* vorläufig, ohne Gewähr"],
        ["(2 rows affected)"],
        ["-----;----;--;-----;-"],
        [INVENTORY],
    ],
)
def test_totals_and_notes_are_named_and_skipped(read, closing):
    found = read([INVENTORY, ROW, ROW, *closing])
    assert found.clean("amount") == [5, 5]
    assert "were skipped: row" in found.notices


@pytest.mark.parametrize(
    "row", ["Total;2024;Gesamt;cable;5", ";2024;01;cable;5", "Nord;;;;", ";;;;7", "Stand;2024;01;;"]
)
def test_a_record_is_never_taken_for_totals_or_a_note(read, row):
    assert read([INVENTORY, ROW, row])["row"] == [2, 3]


NETWORKS = ["operator;year;network;customers", "Nord;2024;A;1.200", "Nord;2024;B;300"]


@pytest.mark.parametrize(
    ("lines", "rows"),
    [
        ([*NETWORKS, "Nord;2024;Gesamt;1.500"], [2, 3]),
        ([*NETWORKS, "Nord;2024;Summe;1500", "Ost;2024;C;7", "Ost;2024;Summe;7"], [2, 3, 5]),
        ([*NETWORKS, "Ost;2023;Gesamt;900", "Ost;2024;Gesamt;900"], [2, 3, 4, 5]),
        (["station;date;storm", "A;01.01.2024;1", "A;02.01.2024;1", "Summe;;2"], [2, 3]),
    ],
)
def test_a_complete_row_is_a_total_if_it_says_so_and_holds_the_sum(read, lines, rows):
    assert read(lines).clean("row") == rows


def test_joined_files_with_columns_in_another_order_are_each_read_by_their_header(read):
    second = "operator;start;customers;planned;cause;level;minutes"
    found = read([INTERRUPTIONS, STOP, second, STOP])
    assert found.clean("minutes") == found["customers"][::-1] != found["customers"]


def test_two_swapped_columns_leave_both_columns_unread_or_unknown(read):
    found = read([INVENTORY, "Nord;2024;01;5;cable"])
    assert found["component"] == ["5"]
    assert [(column, text) for _, column, text, _ in found.unread] == [("amount", "cable")]
