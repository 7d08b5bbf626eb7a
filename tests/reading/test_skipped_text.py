"""A skipped column, a title or a footnote that changes what the rows mean is a doubt."""

import re

import pytest

from kenndaten.reading.single import read_table
from kenndaten.schemas import tables_in
from tests.reading.files import DISTURBANCES, INTERRUPTIONS, INVENTORY
from tests.reading.spreadsheets import workbook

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


@pytest.mark.parametrize(
    ("table", "header", "cells", "column", "values"),
    [
        ("disturbances", "Einh.Ausfalldauer", "H,MIN,TAG", "outage_h", [120, 2, 2880]),
        ("interruptions", "Duration UOM", "h,min,h", "minutes", [1800, 30, 1800]),
        ("equipment", "BME", "M,M,M", "amount", [0.5] * 3),
        ("populations", "Dim.", "km,m,Meter", "amount", [500, 0.5, 0.5]),
        ("damages", "Währung", "EUR,TEUR,EUR", "measure_cost_eur", [12, 12000, 12]),
    ],
)
def test_a_column_of_units_is_doubted_and_the_offered_key_applies_it(
    read, table, header, cells, column, values
):
    (doubt,) = doubts(read(lines(table, header, cells)))
    settled = read(lines(table, header, cells), layout=offered_layout(table, doubt))
    assert (settled.clean(column), doubts(settled)) == (values, [])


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
    }
    titles = [
        "Unterbrechungen über 3 Minuten im 20-kV-Netz in Essen (ohne stornierte Meldungen)",
        "Zeitraum: Jahr 2024, Bearbeiter: M. Müller (Stand Mi 12.03.), fault(s) in a year",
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
        tmp_path / "repairs.csv", tables_in("studies/breakers/input")["repairs"]
    )
    assert "'Anzahl' holds counts" in notices[0]
    assert notices[1].startswith("Please check repairs.csv")
    assert "layout" not in " ".join(notices)
