import pytest

from tests.reading.files import DISTURBANCE, DISTURBANCES, INVENTORY, interruptions

ASSETS = "asset_id;operator;subsystem;location;entry_age;exit_age;failed"
ASSET = "Nord;switchgear;circuit_breaker;0;30;1"
REGISTER = """
tables:
  populations:
    operator: {constant: A}
    subsystem: {constant: switchgear}
    amount: {constant: 1}
    observed_from: {constant: 2015}
    observed_to: {constant: 2024}
"""


def stock(header, *rows):
    return [f"{INVENTORY};{header}", *(f"Nord;2024;01;{row}" for row in rows)]


@pytest.mark.parametrize(
    ("rows", "amounts"),
    [
        (["Trafo;12;Nord", "transformer;12;Süd", "cable;5;"], [24, 5]),
        (["Trafo;12;Nord", "Trafo;13;Süd", "Trafo;13;Süd"], [25]),
        (["Trafo;12;Nord", "Trafo;13;Süd", "Trafo;25;Gesamt"], [25]),
        (["Trafo;12;Nord", "Trafo;-1;Süd", "Trafo;x;Ost"], [12, -1, None]),
        (["Trafo;12;Nord", "Trafo;13;Nord"], [12, 13]),
    ],
)
def test_amounts_that_differ_in_a_skipped_column_add_up(read, rows, amounts):
    assert read(stock("Ortsteil", *rows))["amount"] == amounts


def test_a_total_among_its_parts_is_doubted(read):
    found = read(stock("Ortsteil", "Trafo;12;Nord", "Trafo;13;Süd", "Trafo;25;Stadt"))
    assert "amount_may_be_total" in found.codes


def test_one_stock_at_two_dates_is_not_added_up(read):
    found = read(stock("Stichtag", "Trafo;12;01.01.2024", "Trafo;12;31.12.2024"))
    assert found["amount"] == [12, 12]
    assert "differs only in the skipped column 'Stichtag'" in found.unread[0][3]


@pytest.mark.parametrize("other", ["Equipment", "Konstruktionstyp"])
def test_each_row_of_a_register_is_an_asset(read, other):
    rows = [f"{1975 + n % 2};{n if other == 'Equipment' else ''}" for n in range(5)]
    assert read([f"Baujahr;{other}", *rows], layout=REGISTER).clean("amount") == [3, 2]


def test_rows_of_one_disturbance_are_its_fault_locations(read):
    found = read([f"{DISTURBANCES};Strecke", *(f"{DISTURBANCE};{k}" for k in ("K1", "K2", "K1"))])
    first, second, third = found.clean("location_no")
    assert ({first, second}, third) == ({1, 2}, first)


def test_two_assets_of_one_number_are_a_bad_row_unless_the_column_is_ignored(read):
    lines = [f"{ASSETS};Werk", f"Q1;{ASSET};Ost", f"Q1;{ASSET};West"]
    ((row, _, text, reason),) = read(lines).unread
    assert (row, text) == (3, "West")
    assert "row 2 has the same key, and differs only in the skipped column 'Werk'" in reason
    assert read(lines, layout="ignore: Werk").unread == []


def test_the_hash_of_skipped_cells_tells_rows_apart_in_any_order_of_columns(read):
    one = read(interruptions(A=["x", "y", "", "x"], B=["y", "x", "", "y"]))["skipped_hash"]
    other = read(interruptions(B=["y"], C=[""], A=["x"]))["skipped_hash"]
    assert one[0] == one[3] == other[0] != one[1] != 0 == one[2]


@pytest.mark.slow
@pytest.mark.parametrize(
    "heading", ["Januar", "März 2024", "2024", "03/2024", "1. Quartal", "Bezirk Ost"]
)
@pytest.mark.parametrize("first", ["start", "operator", "disturbance_id"])
def test_a_heading_between_records_is_skipped_with_a_note(read, heading, first):
    cells = dict(
        zip(DISTURBANCES.split(";"), DISTURBANCE.replace(";7;", ";S-7;").split(";"), strict=True)
    )
    cells = {first: cells[first]} | cells
    record = ";".join(cells.values())
    found = read([";".join(cells), heading, record, heading + ";" * 6, record])
    assert found.clean("row") == [3, 5]
    assert "Headings were skipped: rows 2, 4." in found.notices


@pytest.mark.parametrize("heading", ["20-kV-Netz", "1. Bezirk", "Januar;2024", "Monat:;Mai"])
def test_a_heading_may_begin_with_a_figure_or_take_two_cells(read, heading):
    assert read([DISTURBANCES, heading, DISTURBANCE, heading, DISTURBANCE]).clean("row") == [3, 5]


@pytest.mark.parametrize(
    "row", ["Nord;2024;;;;;", ";;S-8;;;;", ";;;05.03.2024 10:00;;;", "Nord;;;;;;"]
)
def test_a_record_that_lacks_its_cells_is_no_heading(read, row):
    record = DISTURBANCE.replace(";7;", ";S-7;")
    assert read([DISTURBANCES, record, row, record])["row"] == [2, 3, 4]


def test_identifiers_that_pandas_wrote_as_floats_meet_their_whole_numbers(read):
    names = ["17.0", "17,00", "17", "17.10", "017.0", "17.000"]
    found = read(interruptions(disturbance_id=names))
    assert found.clean("disturbance_id") == ["17"] * 3 + names[3:]
