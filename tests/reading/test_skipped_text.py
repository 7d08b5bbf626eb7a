"""A skipped column, a title or a footnote that changes what the rows mean is a doubt."""

import io
import re

import pytest
import xlsxwriter

from kenndaten.reading.single import read_table
from kenndaten.schemas import load_tables
from tests.reading.files import DISTURBANCES, INTERRUPTIONS, INVENTORY
from tests.reading.spreadsheets import STYLED_KINDS, styled, workbook

# For each table: its header, and its row number n.
TABLES = {
    "interruptions": (
        f"{INTERRUPTIONS};disturbance_id",
        "N;2024-03-0{n} 10:15;30;no;storm;mv;100;S{n}",
    ),
    "disturbances": (
        f"{DISTURBANCES};Ausfalldauer",
        "N;01;{n};0{n}.03.2024 10:15;storm;EAS;cable;120",
    ),
    "damages": (
        "operator;damage_id;date;subsystem;location;cause;effect;occasion;Maßnahmenkosten",
        "N;{n};2024-03-0{n};cable;joint;unknown;immediate;electrical_fault;12",
    ),
    "inventory": (INVENTORY, "N;2024;0{n};cable;500"),
    "populations": (
        "operator;subsystem;location;Baujahr;observed_from;observed_to;Menge",
        "N;cable;cable;197{n};2020;2024;500",
    ),
    "equipment": ("operator;year;asset_id;subsystem;location;Länge", "N;2024;K{n};cable;cable;500"),
    "assets": (
        "operator;asset_id;subsystem;location;entry_age;exit_age;failed",
        "N;Q{n};switchgear;circuit_breaker;0;30;no",
    ),
}


def lines(table, header="", cells=",,", numbers=(1, 2, 3)):
    """Three rows, with a further column if it has a header."""
    own, row = TABLES[table]
    rows = [row.format(n=n) for n in numbers]
    if not header:
        return [own, *rows]
    return [f"{own};{header}", *(f"{r};{c}" for r, c in zip(rows, cells.split(","), strict=True))]


def doubts(found):
    assert not found.refusal
    return [finding for finding in found.reading.findings if finding.severity == "doubt"]


def offered_layout(table, doubt):
    """The layout that the message offers."""
    setting = re.search(r"`(\w+: .*?)`", doubt.message())[1]
    is_rule = "unit" in setting.partition("{")[2]
    return f"tables: {{{table}: {{{setting}}}}}" if is_rule else setting


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "header", "cells"),
    [
        ("interruptions", "Status", "abgeschlossen,storniert,offen"),
        ("interruptions", "Ticket state", "Closed,CANCELLED,Closed"),
        ("interruptions", "Bemerkung", "Baum,Meldung wurde storniert,"),
        ("interruptions", "Sparte", "Strom,Gas,Strom"),
        ("disturbances", "Storno", ",X,"),
        ("disturbances", "Systemstatus", "MMAB,LÖVM MMAB,MOFN"),
        ("disturbances", "gültig", "ja,nein,ja"),
        ("damages", "is_deleted", "false,true,false"),
        ("damages", "Stornodatum", "00.00.0000,04.05.2024,00.00.0000"),
        ("damages", "Vermerk", ",Dublette zu 1,"),
        ("equipment", "Betriebszustand", "in Betrieb,außer Betrieb,in Betrieb"),
        ("equipment", "LIFECYCLE", "In Service,Abandoned,In Service"),
        ("equipment", "in Betrieb", "x,,x"),
        ("inventory", "Status", "Bestand,geplant,Bestand"),
        ("interruptions", "Abgang", "J01,Gesamt,J02"),
        ("equipment", "District", "North,Subtotal,South"),
        ("damages", "Summenzeile", "nein,ja,nein"),
        ("equipment", "is_total", "0,1,0"),
        ("damages", "Status", "3,9,3"),
        ("equipment", "Lebenszyklus", "iB,aB,iB"),
        ("populations", "Status", "eingebaut,Lager,eingebaut"),
        ("interruptions", "durchgeführt", "ja,nein,ja"),
        ("disturbances", "exclude", "N,Y,N"),
    ],
)
def test_a_row_that_may_not_count_is_doubted_and_the_offered_key_drops_it(
    read, table, header, cells
):
    file = lines(table, header, cells)
    (doubt,) = doubts(read(file))
    assert f"'{header}'" in doubt.message()
    assert doubt.values["rows"] == [3]
    assert "layout" not in doubt.message(for_operator=True)
    settled = read(file, layout=offered_layout(table, doubt))
    assert (settled["row"], doubts(settled)) == ([2, 4], [])
    assert doubts(read(file, layout=f"ignore: {header}")) == []


def test_drop_rows_settles_only_the_values_that_it_names(read):
    file = lines("interruptions", "Status", "storniert,Dublette,offen")
    (doubt,) = doubts(read(file, layout="drop_rows: {Status: storniert}"))
    assert doubt.values["texts"] == ["Dublette"]


def test_a_total_in_place_of_an_assets_number_is_doubted(read):
    (doubt,) = doubts(read([*lines("equipment"), "N;2024;Summe Kabel;cable;cable;1500"]))
    assert doubt.code == "rows_may_be_totals"


def test_a_column_without_a_header_is_checked_too(read):
    (doubt,) = doubts(read(lines("interruptions", " ", ",storniert,")))
    assert "column 9 says 'storniert'" in doubt.message()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "header", "cells", "column", "values"),
    [
        ("disturbances", "Einh.Ausfalldauer", "H,MIN,TAG", "outage_h", [120, 2, 2880]),
        ("interruptions", "Duration UOM", "h,min,h", "minutes", [1800, 30, 1800]),
        ("equipment", "BME", "M,M,M", "amount", [0.5] * 3),
        ("populations", "Dim.", "km,m,Meter", "amount", [500, 0.5, 0.5]),
        ("damages", "Währung", "EUR,Tsd. EUR,EUR", "measure_cost_eur", [12, 12000, 12]),
        ("disturbances", "Einheit Dauer", "Stunde(n),Tag(e),h", "outage_h", [120, 2880, 120]),
        ("equipment", "MEINS", "MTR,MTR,MTR", "amount", [0.5] * 3),
    ],
)
def test_a_column_of_units_is_doubted_and_the_offered_key_applies_it(
    read, table, header, cells, column, values
):
    (doubt,) = doubts(read(lines(table, header, cells)))
    settled = read(lines(table, header, cells), layout=offered_layout(table, doubt))
    assert (settled.clean(column), doubts(settled)) == (values, [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "header"),
    [
        ("disturbances", "Anzahl"),
        ("interruptions", "No. of outages"),
        ("damages", "Schadensanzahl"),
        ("damages", "Häufigkeit"),
        ("assets", "Qty"),
        ("assets", "Stückzahl"),
        ("equipment", "Anzahl Systeme"),
        ("damages", "Anzahl von Schadensnummer"),
    ],
)
def test_a_column_of_counts_is_doubted_and_the_offered_key_repeats_the_rows(read, table, header):
    file = lines(table, header, "1,41,0")
    (doubt,) = doubts(read(file))
    settled = read(file, layout=offered_layout(table, doubt))
    assert (settled.clean("row"), doubts(settled)) == ([2] + [3] * 41, [])
    numbers = settled.frame.filter(like="_id").astype(str).sum(axis=1)
    assert numbers.nunique() == (2 if table == "interruptions" else 42)


def test_a_count_multiplies_an_amount_and_must_be_a_whole_number(read):
    found = read(lines("inventory", "Systeme", "2,1.5,"), layout="count: Systeme")
    assert (found["amount"][0], [row for row, *_ in found.unread]) == (1000, [3, 4])
    too_many = read(lines("assets", "Anzahl", "1,1,99999999999"), layout="count: Anzahl")
    assert "limit of 10,000,000 rows" in too_many.refusal


@pytest.mark.parametrize(
    ("table", "header", "cells"),
    [
        ("interruptions", "Version", "10,9,1"),
        ("interruptions", "Revision No", "v10,v9,v1"),
        ("disturbances", "geändert am", "02.05.2024,30.04.2024,01.01.2024"),
        ("equipment", "last_modified", "2024-05-02,2024-04-30,2024-01-01"),
        ("populations", "Jahr", "2024,2023,2024"),
    ],
)
def test_versions_of_one_record_are_doubted_and_the_offered_key_keeps_the_last(
    read, table, header, cells
):
    file = lines(table, header, cells, numbers=(1, 1, 2))
    (doubt,) = doubts(read(file))
    settled = read(file, layout=offered_layout(table, doubt))
    assert (settled.clean("row"), doubts(settled)) == ([2, 4], [])


def test_versions_are_doubted_also_where_no_number_ties_them_together(read):
    rows = [f"N;2024-03-04 10:{n}0;30;no;storm;mv;100;{n}" for n in (1, 2)]
    assert doubts(read([f"{INTERRUPTIONS};Version", *rows]))[0].code == "column_of_versions"
    assert (
        "disturbance_id"
        in read([f"{INTERRUPTIONS};Version", *rows], layout="keep_latest: Version").refusal
    )


def test_a_skipped_column_headed_with_a_year_is_doubted(read):
    (doubt,) = doubts(read(lines("inventory", "2023", "480,490,")))
    assert "`years_as_columns`" in doubt.message()


@pytest.mark.slow
@pytest.mark.parametrize("is_footnote", [False, True])
@pytest.mark.parametrize(
    ("table", "remark", "column", "value"),
    [
        ("disturbances", "Alle Dauern in Minuten", "outage_h", 2),
        ("disturbances", "* Ausfalldauer (min)", "outage_h", 2),
        ("interruptions", "Note: durations are given in hours.", "minutes", 1800),
        ("equipment", "Kabelbestand 2024, Längen in m", "amount", 0.5),
        ("populations", "Längenangaben: m", "amount", 0.5),
        ("disturbances", "1);Dauer[min]", "outage_h", 2),
        ("populations", "Einheit: Meter", "amount", 0.5),
        ("inventory", "Circuit miles by network", "amount", 804.672),
        ("damages", "Kosten in Tsd. €", "measure_cost_eur", 12000),
        ("damages", "Costs in EUR thousands", "measure_cost_eur", 12000),
        ("equipment", "Kabelmeter je Abschnitt", "amount", 0.5),
    ],
)
def test_a_unit_in_a_title_or_footnote_is_doubted(read, table, remark, column, value, is_footnote):
    file = [*lines(table), "", remark] if is_footnote else [remark, "", *lines(table)]
    (doubt,) = doubts(read(file))
    assert remark.replace(";", " ") in doubt.message()
    settled = read(file, layout=offered_layout(table, doubt))
    assert (settled[column][0], doubts(settled)) == (value, [])


def test_a_workbooks_typed_cells_and_footnotes_are_checked_too(read):
    rows = [line.split(";") for line in [*lines("disturbances", "Anzahl"), "", "Dauer in Minuten"]]
    rows[1][-1], rows[2][-1], rows[3][-1] = 1, 1.0, 40
    counts, unit = doubts(read(workbook("xlsx", rows)))
    assert (counts.values["texts"], unit.code) == (["40"], "unit_outside_table")


def test_a_unit_column_is_doubted_also_beside_a_skipped_column_of_a_like_name(read):
    (doubt,) = doubts(read(lines("disturbances", "Ausfall;Einh.Ausfalldauer", "X;H,X;MIN,;H")))
    assert doubt.code == "column_of_units"


def test_a_heading_or_footnote_on_cancelled_rows_is_doubted(read):
    header, *rows = lines("interruptions")
    (doubt,) = doubts(read([header, *rows[:2], "Stornierte Meldungen", rows[2]]))
    assert doubt.code == "remark_on_withdrawn_rows"


@pytest.mark.parametrize("table", ["interruptions", "disturbances", "equipment", "populations"])
def test_ordinary_columns_and_titles_raise_no_doubt(read, table):
    columns = {
        "Bearbeiter": "M. Meier,H. Sturm,Storch",
        "Straße": "Gasse 3,Am Wasser,Gesamtschule 1",
        "Bemerkung": "Brand gelöscht,Suche ohne Ergebnis,Sicherung ersetzt",
        "Status": "abgeschlossen,offen,in Arbeit",
        "Anzahl Monteure": "2,3,1",
        "Anzahl Adern": "3,4,3",
        "incident_num": "1,2,3",
        "Sparte": "S,S,S",
        "Netzform": "gelöscht,isoliert,gelöscht",
        "Ausmaß": "total,teilweise,total",
        "Verlegeart": "Erde,Rohr,Erde",
        "Erfassungsdatum": "01.02.2024,02.02.2024,",
        "owner": "City,Region,City",
        "Tiefe": "80,1,1",
        "Tiefe Einheit": "cm,m,m",
        "geändert am": "01.02.2024,02.02.2024,03.02.2024",
        "Storno": "nein,nein,",
        "Zuständige Einheit": "Team A,Team B,Team A",
        "Vorjahr 2023": "1,2,3",
        "No.": "1,2,3",
        "Prüfstatus": "A,B,A",
    }
    titles = [
        "Unterbrechungen über 3 Minuten im 20-kV-Netz in Essen (ohne stornierte Meldungen)",
        "Zeitraum: Jahr 2024, Bearbeiter: M. Müller (Stand Mi 12.03.), fault(s) in a year",
        "Schicht (m/w/d)",
        "D",
    ]
    cells = ",".join(
        map(";".join, zip(*(each.split(",") for each in columns.values()), strict=True))
    )
    assert doubts(read([*titles, *lines(table, ";".join(columns), cells)])) == []


def test_a_unit_that_is_the_columns_own_raises_no_doubt(read):
    file = lines("disturbances", "Einh.", "H,STD,H")
    assert doubts(read(["Dauer in Stunden, Anfahrt in Minuten", *file])) == []


def test_many_damages_in_one_second_are_doubted_unless_a_zone_shifted_all_dates(read):
    header, row = TABLES["damages"]

    def damages(*moments):
        return [header, *(row.format(n=1).replace("2024-03-01", moment) for moment in moments)]

    (doubt,) = doubts(read(damages(*["2011-12-15 15:38:26"] * 10, "2011-03-01")))
    assert doubt.message().startswith("10 rows have the same date and time")
    assert not doubts(
        read(damages(*["2011-12-15 23:00"] * 10, "2011-01-01 23:00", "2011-01-05 23:00"))
    )


def test_a_studys_table_gets_the_same_doubts_without_advice_on_layouts(tmp_path):
    rows = ["breaker_id;year;repair_class;unit;Anzahl;Status", "A;2001;3;drive;4;storniert"]
    (tmp_path / "repairs.csv").write_text("\n".join(rows))
    _, notices = read_table(
        tmp_path / "repairs.csv", load_tables("studies/breakers/input")["repairs"]
    )
    assert "'Anzahl' contains counts" in notices[0]
    assert notices[1].startswith("Please check repairs.csv")
    assert "layout" not in " ".join(notices)


def test_an_unknown_word_in_a_column_of_units_is_doubted(read):
    (doubt,) = doubts(read(lines("disturbances", "Einheit Dauer", "h,AT,h")))
    assert doubt.values["texts"] == ["AT"]


def test_a_vague_header_gives_counts_only_if_many_of_them_are_one(read):
    assert doubts(read(lines("assets", "weight", "1,94,1")))[0].code == "column_of_counts"
    assert doubts(read(lines("assets", "weight", "120,94,1"))) == []


def test_planned_amounts_beside_actual_ones_are_doubted_and_the_offered_key_keeps_those(read):
    file = lines("inventory", "Typ der Angabe", "Plan,Ist,Ist", numbers=(1, 1, 2))
    (doubt,) = doubts(read(file))
    assert read(file, layout=offered_layout("inventory", doubt))["amount"] == [500, 500]


def test_the_offered_key_keeps_the_latest_date_of_a_stock(read):
    file = lines("inventory", "Stand", "31.12.2023,30.06.2024,30.06.2024", numbers=(1, 1, 2))
    assert "30.06.2024" in offered_layout("inventory", doubts(read(file))[0])


@pytest.mark.parametrize(
    ("events", "rows"),
    [
        ([(60, 40, 100)], [[4]]),
        ([(60, 40, 100), (50, 20, 30), (5, 20, 30)], [[4, 5]]),
        ([(60, 40, 100), (51, 20, 30), (5, 20, 30)], []),  # one of several may be chance
        ([(1, 1, 2)], []),
    ],
)
def test_interruptions_that_are_the_sum_of_their_events_other_rows_are_doubted(read, events, rows):
    file = [
        f"N;2024-03-0{day} 10:15;30;no;storm;mv;{customers}"
        for day, event in enumerate(events, start=1)
        for customers in event
    ]
    assert [doubt.values["rows"] for doubt in doubts(read([INTERRUPTIONS, *file]))] == rows


def sheets(hidden=(), **lines_by_name):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for name, own in lines_by_name.items():
            sheet = book.add_worksheet(name)
            for number, line in enumerate(own):
                sheet.write_row(number, 0, line.split(";"))
            if name in hidden:
                sheet.hide()
    return content.getvalue()


@pytest.mark.parametrize(
    ("cover", "is_doubted"),
    [
        (["Meldung 2024", "Alle Dauern in Minuten"], True),
        (["Unterbrechungen in Minuten", "Ausfälle in Stunden"], False),
    ],
)
def test_a_cover_sheets_unit_is_doubted_unless_it_also_gives_the_columns(read, cover, is_doubted):
    found = doubts(read(sheets(Deckblatt=cover, Liste=lines("disturbances"))))
    assert ["in Minuten" in doubt.message() for doubt in found] == [True] * is_doubted


def test_a_hidden_sheet_is_doubted_only_if_it_has_records(read):
    rows = lines("interruptions")
    others = {"Zweite": rows, "Leer": rows[:1], "Weit": [";" * 1500 + "x"]}
    book = sheets(others, Erste=rows, **others)
    assert [doubt.sheet for doubt in doubts(read(book))] == ["Zweite"]
    assert read(book)["row"] == [2, 3, 4]
    assert doubts(read(book, layout="ignore: Zweite")) == []


def test_a_sheet_or_heading_of_stock_out_of_service_is_doubted(read):
    header, *rows = lines("equipment")
    by_sheet = sheets(Bestand=[header, *rows[:2]], Stillgelegte=[header, rows[2]])
    for file in (by_sheet, [header, *rows[:2], "", "Außer Betrieb", header, rows[2]]):
        assert [doubt.code for doubt in doubts(read(file))] == ["remark_on_withdrawn_rows"]


@pytest.mark.parametrize("kind", STYLED_KINDS[:1] + STYLED_KINDS[-1:])
def test_a_struck_cell_in_a_skipped_column_is_doubted(read, kind):
    rows = [line.split(";") for line in lines("damages", "Ticket", "T1,~T2,T3")]
    (doubt,) = doubts(read(styled(kind, rows)))
    assert (doubt.code, doubt.values["rows"]) == ("cells_struck_through", [3])


def test_an_optional_label_that_stands_only_in_its_groups_first_row_is_doubted(read):
    def file(*types):
        header = "operator;subsystem;location;subtype;Baujahr;observed_from;observed_to;Menge"
        return [header, *(f"N;cable;cable;{t};197{n};2020;2024;5" for n, t in enumerate(types))]

    pivot = file("paper", "", "xlpe", "")
    (doubt,) = doubts(read(pivot))
    settled = read(pivot, layout=offered_layout("populations", doubt))
    assert (settled["subtype"], doubts(settled)) == (["paper", "paper", "xlpe", "xlpe"], [])
    for types in (("paper", "", "paper", ""), ("", "paper", "", "xlpe", ""), ("pe", "xlpe", "")):
        assert doubts(read(file(*types))) == []


def test_wide_page_titles_and_amounts_carried_forward_are_skipped(read):
    header, *rows = lines("inventory")
    title, carried = ["- 1 -", "ACME;;Stock list;;2024"], "Übertrag;;;;1000"
    found = read([*title, header, *rows[:2], carried, *title, header, carried, rows[2]])
    assert (found.clean("amount"), doubts(found)) == ([500] * 3, [])


@pytest.mark.parametrize(
    ("years", "layout", "amounts"),
    [
        ("GJ 2023;GJ 2024*", None, [4000, 5000]),
        ("Länge 2023 [m];Länge 2024 [m]", "years_as_columns: amount", [4, 5]),
        ("Netzlänge 2023;Netzlänge 2024", "years_as_columns: amount", [4000, 5000]),
    ],
)
def test_years_as_columns_may_have_further_words(read, years, layout, amounts):
    file = [f"operator;network;component;{years}", "N;01;cable;4000;5000"]
    assert read(file, layout=layout).clean("amount") == amounts
    assert not layout or "Länge" in years or "`years_as_columns`" in read(file).refusal
