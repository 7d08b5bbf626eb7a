import pytest

from kenndaten.errors import KenndatenError
from kenndaten.reading.single import find_table_file, read_table
from kenndaten.schemas.model import Code, Column, Table
from kenndaten.studies.network.settings import NetworkSettings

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
        ("B;;;-1", "row 3, column 'length_km', value '-1': this is too small"),
        ("B;;;x", "row 3, column 'length_km', value 'x': this is not a number"),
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
    with pytest.raises(KenndatenError, match=r"parts\.csv: The file cannot be opened"):
        read_table(tmp_path / "parts.csv", TABLE)


def test_a_tables_file_is_found_in_any_format_but_only_one(tmp_path):
    assert find_table_file(tmp_path, "parts") is None
    (tmp_path / "Parts.XLSX").touch()
    assert find_table_file(tmp_path, "parts").name == "Parts.XLSX"
    (tmp_path / "parts.csv").touch()
    with pytest.raises(KenndatenError, match="Keep the one"):
        find_table_file(tmp_path, "parts")


FLEET = Table(
    "parts",
    key=["part"],
    columns={
        column.name: column
        for column in (
            Column("part", "text", required=True, label="Teil"),
            Column("built", "integer", required=True),
            Column("weight", "number", required=True),
        )
    },
)


def fleet(tmp_path, *rows):
    path = tmp_path / "parts.csv"
    path.write_text("\n".join(["part;built;weight", *rows, ""]), encoding="cp1252")
    return read_table(path, FLEET)


@pytest.mark.parametrize("name", ["Total", "Summe", "Werk Total"])
def test_a_whole_record_named_like_a_total_stays_though_its_figure_is_the_sum(tmp_path, name):
    rows, notices = fleet(tmp_path, "A;2001;20", "B;2002;30", f"{name};2003;50")
    assert (rows["part"].tolist(), notices) == (["A", "B", name], [])


def test_totals_and_notes_are_skipped_and_named(tmp_path):
    rows, notices = fleet(tmp_path, "A;2001;20", "B;2002;30", "Summe;;50", ";;", "Stand: Mai;;")
    assert rows["part"].tolist() == ["A", "B"]
    assert notices == [
        "parts.csv: Notes were skipped: row 6.",
        "parts.csv: Totals were skipped: row 4.",
    ]


def test_a_last_name_without_its_figures_is_refused_and_not_taken_for_a_note(tmp_path):
    with pytest.raises(KenndatenError, match="row 3, column 'built': blank"):
        fleet(tmp_path, "Feld 1;2001;20", "Feld 2;;")


def test_a_filled_cell_without_a_header_is_refused(table):
    with pytest.raises(
        KenndatenError, match=r"row 3: Column 4 has the value 'control'.*Give the column a header"
    ):
        table("part;form;maker;", "A;cable;drive;", "B;cable;drive;control")


def test_a_running_number_in_front_needs_no_header(table):
    assert table(",part,form", "0,A,cable")["part"].tolist() == ["A"]


@pytest.mark.parametrize(
    ("lines", "remedy"),
    [
        (["part;length_km", "A;1.200"], "Leave out the thousands separators"),
        (["form;length_km", "cable;1"], "Add or rename columns."),
        (["Name;Weg", "A;1"], "The columns are part, kind, form, maker, length_km."),
        (["part;length [kV]", "A;1"], "correct the header."),
    ],
)
def test_a_refusal_advises_no_layout_since_a_single_table_has_none(table, lines, remedy):
    with pytest.raises(KenndatenError) as refusal:
        table(*lines)
    assert remedy in str(refusal.value)
    assert "layout" not in str(refusal.value)


def test_a_notice_on_the_encoding_advises_no_layout(tmp_path):
    (tmp_path / "parts.csv").write_text("part;form\nMühle;cable\n", encoding="cp850")
    (notice,) = read_table(tmp_path / "parts.csv", TABLE)[1]
    assert notice.endswith("save the file as 'CSV UTF-8'.")


def test_a_study_setting_meets_a_name_that_a_table_writes_with_decimals(tmp_path):
    rows, _ = fleet(tmp_path, "1.0;2001;20", "1.1;2002;30")
    settings = NetworkSettings(
        sources=["1.0", "1.1"], remote_switching_min=1, manual_switching_min=1
    )
    assert settings.sources == rows["part"].tolist()


def test_a_rate_may_say_per_year_in_any_usual_way(tmp_path):
    rates = Table(
        "rates",
        columns={
            "part": Column("part", "text", required=True),
            "rate": Column("rate", "number", unit="1/a"),
        },
    )
    path = tmp_path / "rates.csv"
    path.write_text("part;rate [1/Jahr]\na;0,5\nb;0,25 /a\nc;2 per year\n")
    assert read_table(path, rates)[0]["rate"].tolist() == [0.5, 0.25, 2]
