import pytest

from kenndaten.errors import KenndatenError
from kenndaten.reading.single import find_table_file, read_table
from kenndaten.schemas.model import Code, Column, Table

KINDS = {
    "breaker": Code("breaker", "Schalter", under=["switchgear"]),
    "switch": Code("switch", "Schalter", under=["station"]),
}
FORMS = {name: Code(name) for name in ("switchgear", "station", "cable")}
TABLE = Table(
    "parts",
    key=["part"],
    columns={
        column.name: column
        for column in (
            Column("part", "text", required=True),
            Column("kind", "code", codes=KINDS, belongs_to="form"),
            Column("form", "code", codes=FORMS),
            Column("maker", "code", codes={"acme": Code("acme")}, open_codes=True),
            Column("length_km", "number", unit="km", minimum=0),
        )
    },
)


@pytest.fixture
def table(tmp_path):
    def written_and_read(*lines):
        (tmp_path / "parts.csv").write_text("\n".join(lines), encoding="cp1252")
        return read_table(tmp_path / "parts.csv", TABLE)[0]

    return written_and_read


def test_a_table_is_served_from_its_schema_alone(table):
    rows = table(
        "part;form;kind;maker;length [m]",
        "01;station;Schalter;ACME;1.200,5",
        "NA;switchgear;Schalter;Müller;",
    )
    assert rows[["part", "kind", "maker", "row"]].to_numpy().tolist() == [
        ["01", "switch", "acme", 2],
        ["NA", "breaker", "Müller", 3],
    ]
    assert rows["length_km"][0] == 1.2005


def test_a_row_that_has_all_it_needs_is_no_note(table):
    assert table("part;form;length_km", "A;cable;1", "Feld 7;;")["part"].tolist() == ["A", "Feld 7"]


def test_a_header_without_rows_is_an_empty_table(table):
    assert table("part;form").empty


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("B;;;-1", "row 3, column 'length_km', value '-1': too small"),
        ("B;;;x", "row 3, column 'length_km', value 'x': not a number"),
        (";cable;;1", "row 3, column 'part': blank"),
        ("A;;;1", "row 3, column 'part', value 'A': row 2 has the same part"),
        ("B;cabel;;1", "value 'cabel': unknown code. Did you mean 'cable'"),
        ("B;cable;Schalter;1", "stands for several codes"),
        ("B;cable;switch;1", "goes only with station"),
    ],
)
def test_a_faulty_cell_is_named_with_row_column_and_value(table, row, fault):
    with pytest.raises(KenndatenError, match=fault):
        table("part;form;kind;length_km", "A;;;1", row)


def test_a_missing_file_is_an_error_for_users(tmp_path):
    with pytest.raises(KenndatenError, match=r"parts\.csv: It cannot be opened"):
        read_table(tmp_path / "parts.csv", TABLE)


def test_a_tables_file_is_found_in_any_format_but_only_one(tmp_path):
    assert find_table_file(tmp_path, "parts") is None
    (tmp_path / "Parts.XLSX").touch()
    assert find_table_file(tmp_path, "parts").name == "Parts.XLSX"
    (tmp_path / "parts.csv").touch()
    with pytest.raises(KenndatenError, match="Keep the one"):
        find_table_file(tmp_path, "parts")
