import codecs
import unicodedata

import pytest

from tests.reading.files import DISTURBANCE, DISTURBANCES, INVENTORY, as_csv

SOUTH = f"{INVENTORY}\r\nStadtwerke Süd;2024;Höhe;Kabel;1,5\r\n"
ROW = "Nord;2024;01;cable;5"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "cp850", "mac_roman"],
)
def test_umlauts_survive_each_encoding_that_excel_writes(read, encoding):
    found = read(SOUTH.encode(encoding))
    assert (found["operator"], found["network"]) == (["Stadtwerke Süd"], ["Höhe"])


def test_windows_1252_keeps_euro_and_dash(read):
    assert read(SOUTH.replace("Höhe", "A–€").encode("cp1252"))["network"] == ["A–€"]


@pytest.mark.parametrize(
    "text", [unicodedata.normalize("NFD", SOUTH), SOUTH.encode().decode("cp1252")]
)
def test_an_umlaut_has_one_spelling_however_it_was_stored(read, text):
    assert read(text)["operator"] == ["Stadtwerke Süd"]


def test_a_line_added_in_another_encoding_is_read_and_named(read):
    found = read(SOUTH.encode() + "Süd;2024;Noë;cable;2\r\n".encode("cp1252"))
    assert found["network"] == ["Höhe", "Noë"]
    assert "mixes UTF-8 and Windows-1252" in found.notices


def test_a_foreign_code_page_is_named_and_a_layout_settles_it(read):
    content = f"{INVENTORY}\nСевер;2024;01;cable;5\n".encode("cp1251")
    assert "`encoding`" in read(content).notices
    assert read(content, layout="encoding: cp1251")["operator"] == ["Север"]


@pytest.mark.parametrize("separator", [";", ",", "\t", "|"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_separator_and_line_end_are_found(read, separator, line_end):
    rows = [INVENTORY.split(";"), ["Nord; Ost, West", 2024, "01", "cable", 5]]
    found = read(as_csv(rows, separator, lineterminator=line_end), "file.TXT")
    assert found.clean("operator") == ["Nord; Ost, West"]


def test_excels_sep_line_is_no_row(read):
    found = read(codecs.BOM_UTF8 + f"sep=;\n{INVENTORY}\n{ROW}".encode())
    assert found.clean("row") == [2]


def test_rows_are_numbered_as_in_a_spreadsheet(read):
    lines = [
        "Bestand 2024",
        "",
        f"{INVENTORY};Bemerkung",
        f'{ROW};"zwei\r\nZeilen"',
        "",
        f"X{ROW};",
    ]
    assert read(lines).clean("row") == [4, 6]


def test_a_remark_of_several_lines_may_be_full_of_commas(read):
    remark = "Bagger, Kabel, Muffe, Mast, Tor, Zaun, Weg\nerst a, dann b, c, d, e, f, g"
    rows = [[*INVENTORY.split(";"), "Bemerkung"], [*ROW.split(";"), remark]]
    assert read(as_csv(rows, ",")).clean("amount") == [5]


@pytest.mark.parametrize(
    "rows",
    [
        [f'{ROW};"offen', f"{ROW};", f"{ROW};"],
        [f'{ROW};"offen', f"{ROW};", f'{ROW};3 Zoll"'],
        [f'{ROW};"offen', f'{ROW};zu"'],
        [f'{ROW};"offen', ROW, f'{ROW}"'],
        [f'"{ROW};', f'{ROW};"so"'],
        [f'{ROW};"offen'],
    ],
)
def test_a_stray_quote_never_swallows_rows(read, rows):
    assert (
        "row 3: This row opens a quotation mark"
        in read([f"{INVENTORY};note", f"{ROW};", *rows]).refusal
    )


def test_quotes_within_a_cell_are_text(read):
    found = read([INVENTORY, 'Nord;2024;Rohr 3";cable;5', '"Nord" ;2024;01;cable;5'])
    assert found.clean("network") == ['Rohr 3"', "01"]


def test_an_unquoted_decimal_comma_is_a_bad_row_and_not_a_whole_number(read):
    found = read([INVENTORY.replace(";", ","), "Nord,2024,01,cable,5", "Nord,2024,02,cable,1,5"])
    assert found["amount"] == [5, None]
    assert "6 cells, but the header has 5" in found.unread[0][3]


def test_a_file_that_was_cut_off_has_a_bad_last_row(read):
    found = read(f"{DISTURBANCES};outage_h\n{DISTURBANCE};3\n{DISTURBANCE}")
    assert "ends in the middle" in found.unread[0][3]


@pytest.mark.parametrize(
    ("header", "row"),
    [(f"{INVENTORY};", ROW), (INVENTORY, f"{ROW};;"), (f";{INVENTORY}", f";{ROW}")],
)
def test_empty_columns_at_the_edges_do_no_harm(read, header, row):
    assert read([header, row]).clean("amount") == [5]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (INVENTORY, "header of `inventory` but no rows"),
        (f"{INVENTORY}\n;;;;\n\n", "but no rows"),
        (f"{ROW}\n{ROW}\n", "No header was found"),
        ("<html><body><p>operator", "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"PK\x03\x04 cut off", "damaged"),
    ],
)
def test_a_file_without_a_table_is_refused_with_the_cause(read, content, cause):
    assert cause in read(content).refusal


@pytest.mark.parametrize("name", ["Anschreiben.txt", "Anschreiben.pdf"])
def test_a_covering_letter_is_named_and_skipped(read, name):
    found = read("Guten Tag,\nanbei die Daten, wie besprochen.\n", name)
    assert not found.refusal
    assert "skipped" in found.notices.lower()


def test_a_txt_table_with_unknown_headers_is_refused_and_not_skipped(read):
    assert "No header" in read("a\tb\tc\n1\t2\t3\n", "export.txt").refusal


def test_a_line_break_in_the_middle_of_a_wide_row_is_no_stray_quote(read):
    lines = ["operator;year;asset_id;subsystem;Text;a;b;c;d", 'A;2024;K1;station;"x\ny";1;2;3;4']
    assert read(lines).clean("asset_id") == ["K1"]
