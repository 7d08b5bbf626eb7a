"""Zips, web pages, printed lists, pivot tables and cells whose look has a meaning."""

import quopri
import zipfile
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.reading.hints import find_hints
from kenndaten.reading.layouts.drafting import draft_layout
from kenndaten.reading.opening import limits
from kenndaten.schemas import load_input_tables
from tests.depth import draw_examples
from tests.reading.files import DISTURBANCE, DISTURBANCES, INVENTORY, amounts, read_content
from tests.reading.spreadsheets import (
    STYLED_KINDS,
    XML_WORKBOOK,
    Cell,
    binary_workbook,
    moment,
    styled,
    workbook,
    zipped,
)

HEADER = INVENTORY.split(";")
NETWORKS = ["Netzbetreiber;Jahr;Netz;Nennspannung", "Nord;2024;01;20"]
STOCK = [INVENTORY, "Nord;2024;01;cable;5", "Nord;2024;02;cable;7"]
FAULTS = [DISTURBANCES, DISTURBANCE]


def stock(*cells):
    return [HEADER, *(["Nord", "2024", f"N{n}", "cable", cell] for n, cell in enumerate(cells))]


def in_form(form, lines):
    if form == "xlsx":
        return workbook("xlsx", [line.split(";") for line in lines])
    width = max(line.count(";") for line in lines) * (form == "padded")
    return [line + ";" * (width - line.count(";")) for line in lines]


def rows_by_table(found):
    assert not found.refusal
    assert not any(map(len, found.reading.unread.values()))
    return {name: frame["row"].tolist() for name, frame in found.reading.frames.items()}


def test_a_zip_gives_its_tables_and_names_what_it_skips(read):
    inner = zipped({"b.xlsx": workbook("xlsx", stock(7))})
    files = {
        "a.csv": amounts("5"),
        "x/inner.zip": inner,
        "brief.pdf": "",
        "gis.dbf": "",
        "__MACOSX/a.csv": "?",
    }
    found = read(zipped(files), "runde.zip")
    assert found.clean("amount") == [5, 7]
    assert [block.sheet for block in found.reading.blocks] == [
        "a.csv",
        "x/inner.zip/b.xlsx: Sheet1",
    ]
    assert [(f.sheet, f.severity) for f in found.reading.findings] == [
        ("brief.pdf", "note"),
        ("gis.dbf", "doubt"),
    ]


@pytest.mark.parametrize("pattern", ["runde.zip", "a.csv"])
def test_a_layout_may_name_a_zip_or_a_file_in_it(read, pattern):
    layout = "tables: {inventory: {operator: {subfolder: true}, amount: {unit: m}}}"
    layout += f"\nfiles: {pattern}"
    found = read(
        zipped({"Süd/a.csv": "year;network;component;amount\n2024;1;cable;500"}),
        "runde.zip",
        layout,
    )
    assert (found["operator"], found["amount"]) == (["Süd"], [0.5])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.csv": amounts("5"), "b.csv": ""}), "sheet b.csv: The file is empty"),
        (zipped({}), "empty"),
        (zipped({"a.zip": zipped({"b.zip": zipped({"c.csv": amounts("5")})})}), "2 levels"),
        (zipped({f"{n}.pdf": "" for n in range(2001)}), "2,000 files"),
        (
            zipped({"a.csv": amounts("5") + "\n" * 600_000, "b.csv": "\n" * 600_000}),
            "when unpacked",
        ),
        (zipped({"a.csv": amounts("5")}, zipfile.ZIP_BZIP2), "unusual method"),
        (
            zipped({"a.csv": amounts("5")}, zipfile.ZIP_STORED).replace(b"cable;5", b"cable;6"),
            "damaged",
        ),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_zip_is_refused_whole_with_the_cause(read, monkeypatch, content, cause):
    monkeypatch.setattr(limits, "MOST_FILE_BYTES", 1_000_000)
    assert cause in read(content, "a.zip").refusal


@pytest.mark.parametrize("name", ["Meldung.eml", "Kabel.DBF", "daten.7z", "export", "a.csv.gz"])
def test_a_file_of_another_type_that_may_hold_a_delivery_is_a_doubt(read, name):
    assert read(amounts("5"), name).codes == ["file_may_hold_delivery"]


def test_a_binary_workbook_is_read(read):
    found = read(binary_workbook(stock(1.234, 7)), "a.xlsb")
    assert (found.clean("amount"), found.codes) == ([1.234, 7], ["formats_not_read"])


def test_a_draft_is_made_for_a_table_in_a_zip_or_a_web_page(tmp_path):
    (tmp_path / "a.zip").write_bytes(zipped({"a.xls": styled("html", stock("5"))}))
    assert "  inventory:" in draft_layout(tmp_path / "a.zip")


@pytest.mark.slow
@pytest.mark.parametrize("kind", STYLED_KINDS)
def test_struck_rows_and_parts_and_footnote_marks_are_left_out(read, kind):
    rows = stock("16|^1", "~12|16", "5", "~9", "10|^3", "1|~0|5")
    rows[3] = [f"~{cell}" for cell in rows[3]]
    rows[0] = [*HEADER[:-1], "Menge|^a)"]
    found = read(styled(kind, rows), "a.xls")
    assert (found["row"], found["amount"]) == ([2, 3, 5, 6, 7], [16, 16, None, None, 15])
    assert [text for _, _, text, _ in found.unread] == ["10³"]
    doubts = {f.code: f.values["rows"] for f in found.reading.findings if f.severity == "doubt"}
    assert doubts == {"rows_struck_through": [4], "cells_struck_through": [3, 5, 7]}


PAGE = """<!DOCTYPE html><html><head><title>x</title>
<style>.xl9 {text-decoration: line-through}</style></head>
<body><h1>Bestand S&uuml;d</h1>
<TABLE><TR><TH>operator<TH>year<TH>network<TH>component<TH>L&auml;nge<br>[m]
<TR><TD rowspan=2>S&uuml;d<TD>2024<TD><nobr>01&nbsp;</nobr><TD>cable<TD>1.500,0
<TR><TD>2024<TD>02<TD>cable<TD>250
<TR class=xl9><TD>Süd<TD>2024<TD>03<TD>cable<TD>1
<TR><TD colspan=4>Summe<TD>1.750,0</TABLE><p>Stand: Mai</p></body></html>"""
MAIL = b"MIME-Version: 1.0\r\nContent-Type: text/html\r\n"
MAIL += b"Content-Transfer-Encoding: quoted-printable\r\n\r\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    "content",
    [
        PAGE.encode("utf-8-sig"),
        PAGE.encode("cp1252"),
        PAGE.encode("utf-16"),
        MAIL + quopri.encodestring(PAGE.encode()),
    ],
    ids=["utf-8", "cp1252", "utf-16", "mhtml"],
)
def test_a_web_page_named_xls_is_read(read, content):
    found = read(content, "export.xls")
    assert (found.clean("amount"), found["operator"], found["network"]) == (
        [1.5, 0.25],
        ["Süd"] * 2,
        ["01", "02"],
    )


def test_an_xml_workbook_named_xls_keeps_its_types_and_formats(read):
    def cell(value, kind="String", more=""):
        return f'<Cell {more}><Data ss:Type="{kind}">{value}</Data></Cell>'

    names = "operator network disturbance_id cause failure_type component note start outage_h"
    record = "".join(map(cell, ["N", "01", "7", "storm", "EAS", "cable"]))
    record += cell("2024-03-04T10:15:00.000", "DateTime", 'ss:Index="8"')
    times = [
        cell("1.25", "Number"),
        cell("90", "Number", 'ss:StyleID="min"'),
        cell("1900-01-01T02:00:00.000", "DateTime", 'ss:StyleID="clock"'),
    ]
    rows = f"<Row>{''.join(map(cell, names.split()))}</Row>" + "".join(
        f"<Row>{record}{t}</Row>" for t in times
    )
    styles = "".join(
        f'<Style ss:ID="{name}"><NumberFormat ss:Format="{code}"/></Style>'
        for name, code in [("min", "0 [$min-407]"), ("clock", "[h]:mm")]
    )
    found = read(XML_WORKBOOK.format(styles=styles, rows=rows), "export.xls")
    assert (found.clean("outage_h"), found["start"][0]) == (
        [1.25, 1.5, 26],
        datetime(2024, 3, 4, 10, 15),
    )


@pytest.mark.parametrize("suffix", ["xlsx", "xls"])
def test_a_unit_that_a_format_writes_as_a_currency_counts(read, suffix):
    rows = stock(Cell(500, "0 [$m]"), Cell(2, "#,##0\\ [$km-407]"), Cell(3, "[$-407]0"))
    assert read(workbook(suffix, rows)).clean("amount") == [0.5, 2, 3]


@pytest.mark.parametrize("form", ["plain", "padded", "xlsx"])
def test_tables_below_each_other_are_all_read(read, form):
    lines = [
        *NETWORKS,
        "",
        "Bestand",
        *STOCK,
        *FAULTS,
        "",
        "network;operator;year;amount;component",
        "03;Nord;2024;9;cable",
    ]
    found = read(in_form(form, lines))
    assert rows_by_table(found) == {"networks": [2], "inventory": [6, 7, 12], "disturbances": [9]}
    assert found.reading.frames["inventory"]["amount"].tolist() == [5, 7, 9]


@pytest.mark.parametrize("form", ["plain", "xlsx"])
@pytest.mark.parametrize(
    "header", ["Wer;Wann;Was;Wieviel", "operator;year;network;Mennge;component"]
)
def test_an_unknown_second_table_is_named_as_the_cause(read, form, header):
    found = read(in_form(form, [*STOCK, "", header, "Nord;2024;03;9;cable"]))
    assert "row 5: A second table seems to begin" in found.notices
    assert {row for row, column, _, reason in found.unread if "second table" in reason} == {5, 6}


def test_a_sheet_of_records_with_an_unknown_header_is_a_doubt(read):
    rows = "".join(f"<Row>{'<Cell><Data>04.03.2024</Data></Cell>' * 4}</Row>" for _ in range(3))
    other = f'<Worksheet ss:Name="Nachtrag"><Table>{rows}</Table></Worksheet></Workbook>'
    content = styled("xml", stock("5")).replace(b"</Workbook>", other.encode())
    assert read(content).codes == ["sheet_may_hold_delivery"]
    assert read(content, layout="ignore: Nachtrag").codes == []


@pytest.mark.parametrize("form", ["plain", "padded", "xlsx"])
def test_page_titles_above_a_repeated_header_are_skipped(read, form):
    def page(number, row):
        return [
            f"13.01.2025;RK10;Bestand;Werk Nord;{number}",
            "-" * 30,
            INVENTORY,
            ";;;;[km]",
            row,
            f"Seite {number} von 10",
        ]

    found = read(in_form(form, [*page(9, STOCK[1]), *page(10, STOCK[2])]))
    assert (found.clean("row"), found["amount"]) == ([5, 11], [5, 7])


def test_a_bad_record_above_a_repeated_header_stays_a_bad_row(read):
    assert read([*STOCK, "Nord;2024;03;cable;", ";;;cable;9", *STOCK])["row"] == [2, 3, 4, 5, 7, 8]


@pytest.mark.parametrize(
    "heading", ["04.03.2024", "Montag, 4. März 2024", "Montag;04.03.2024", "Datum:;2024-03-04"]
)
def test_a_days_heading_is_skipped(read, heading):
    assert read([DISTURBANCES, heading, DISTURBANCE, heading, DISTURBANCE]).clean("row") == [3, 5]


def test_a_days_heading_may_be_a_date_cell(read):
    day, record = [moment(2024, 3, 4, format="dddd, dd.mm.yyyy")], DISTURBANCE.split(";")
    assert read(workbook("xlsx", [DISTURBANCES.split(";"), day, record, day, record])).clean(
        "row"
    ) == [3, 5]


@pytest.mark.slow
@pytest.mark.parametrize("separator", ["\t", "|"])
@draw_examples(50)
@given(
    st.lists(
        st.tuples(*[st.sampled_from(["", "a", '"a', 'a"', '"', '"a" b', '"a"'])] * 2),
        min_size=1,
        max_size=4,
    )
)
def test_no_quotation_mark_loses_a_row_of_a_tab_or_bar_export(tmp_path_factory, separator, texts):
    rows = [
        [first, "Nord", "2024", f"N{n}", "cable", str(n), last]
        for n, (first, last) in enumerate(texts)
    ]
    lines = [separator.join(row) for row in [["Text", *HEADER, "Info"], *rows]]
    assert read_content(tmp_path_factory.getbasetemp(), lines).clean("amount") == list(
        range(len(rows))
    )


def test_a_quoted_line_break_in_a_tab_export_is_still_one_cell(read):
    lines = [f"{INVENTORY};a", f'{STOCK[1]};"zwei\nZeilen"', f'{STOCK[2]};"offen']
    assert read([line.replace(";", "\t") for line in lines]).clean("row") == [2, 3]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("header", "amounts"),
    [
        (["2023;2024"], [4, 5, 7]),
        (["31.12.2023;31.12.2024"], [4, 5, 7]),
        (["Länge 2023 [m];Länge 2024 [m]"], [0.004, 0.005, 0.007]),
        (["2023 (km);2024 (km)"], [4, 5, 7]),
        (["Länge [m];", ";;;2023;2024"], [0.004, 0.005, 0.007]),
    ],
)
@pytest.mark.parametrize("form", ["plain", "xlsx"])
def test_years_as_columns_give_a_row_for_each_value(read, form, header, amounts):
    rows = ["N;01;cable;4;5", "N;02;cable;-;7", "N;03;cable;;", "Summe;;;4;12", "Stand: Mai"]
    found = read(in_form(form, [f"operator;network;component;{header[0]}", *header[1:], *rows]))
    assert (found.clean("year"), found["amount"]) == ([2023, 2024, 2024], amounts)


def test_years_as_columns_may_be_build_years(read):
    header = "operator;subsystem;location;observed_from;observed_to"
    found = read([f"{header};1960-1969;1975", "N;cable;cable;2020;2024;4;5"])
    assert (found.clean("built_from"), found["built_to"], found["amount"]) == (
        [1960, 1975],
        [1969, None],
        [4, 5],
    )
    assert read([f"{header};Baujahr;2023;2024", "N;cable;cable;2020;2024;1975;4;5"]).refusal


def test_no_stock_of_an_open_or_unknown_build_year_is_lost_in_silence(read):
    header = "operator;subsystem;location;observed_from;observed_to;vor 1970;1975;unbekannt"
    found = read([header, "N;cable;cable;2020;2024;7;40;65"])
    assert [text for _, _, text, _ in found.unread] == ["vor 1970"]
    assert "column 'unbekannt' seems to contain" in found.notices


def test_a_lone_quotation_mark_may_stand_in_a_row_without_its_last_tabs(read):
    lines = [f"{INVENTORY};a;b", f'{STOCK[1]};"Mast 3', STOCK[2]]
    assert read([line.replace(";", "\t") for line in lines]).clean("amount") == [5, 7]


def test_years_as_columns_give_the_column_that_their_header_or_a_layout_names(read):
    found = read(["operator;network;Kunden 2023;Kunden 2024;Spannung 2024", "N;01;900;950;20"])
    assert (found.clean("customers"), found["voltage_kv"]) == ([900, 950], [None, 20])
    lines = ["operator;network;2023;2024", "N;01;900;950"]
    assert "`years_as_columns`" in read(lines).refusal
    assert read(lines, layout="years_as_columns: customers").clean("customers") == [900, 950]


PIVOT = [
    "operator;year;network;component;subtype;amount",
    "N;2024;01;cable;xlpe;1",
    ";;;;paper;2",
    ";;;cable Ergebnis;;3",
    ";;;transformer;;4",
    ";;02;cable;xlpe;5",
    "Gesamtergebnis;;;;;12",
]


def test_a_pivot_table_gets_a_hint_with_the_layout_that_fills_it(read):
    found = read(PIVOT)
    blank = (
        found.frame.index[found.frame["operator"] == ""]
        .to_frame(name="position")
        .assign(column="operator")
    )
    (hint,) = find_hints(
        load_input_tables()["inventory"], found.reading.blocks[0], found.frame, blank
    )
    settled = read(PIVOT, layout=hint.message().split(":\n", 1)[1])
    assert settled.clean("network") == ["01", "01", "01", "02"]
    assert settled["component"] == ["cable", "cable", "transformer", "cable"]
    assert (settled["subtype"], settled["amount"]) == (["xlpe", "paper", "", "xlpe"], [1, 2, 4, 5])


def test_fill_down_takes_labels_from_headings_and_works_with_years_as_columns(read):
    lines = [
        "operator;network;component;2023;2024",
        "N;01;cable;;",
        ";;transformer;3;4",
        "Süd;;;;",
        ";02;cable;;5",
    ]
    found = read(lines, layout="fill_down: [operator, network]")
    assert (found.clean("operator"), found["network"]) == (["N", "N", "Süd"], ["01", "01", "02"])


def test_a_blank_in_a_required_column_names_if_blank_where_a_layout_reads_the_file(read):
    lines = [STOCK[0].replace("network", "Gebiet"), *STOCK[1:], "Nord;2024;;cable;1"]
    assert "`if_blank`" in read(lines, layout="tables: {inventory: {network: Gebiet}}").notices


def test_a_repeated_header_may_hold_a_date(read):
    header = f"{INVENTORY};Info;31.12.2024"
    assert read([header, STOCK[1], header, STOCK[2]]).clean("row") == [2, 4]


def test_a_date_alone_is_a_record_where_a_layout_gives_all_else(read):
    lines = ["Datum;Gewitter;Sturm", "01.03.2024;;", "02.03.2024;ja;nein"]
    assert read(lines, layout="tables: {weather: {station: {constant: A}}}").clean("row") == [2, 3]
