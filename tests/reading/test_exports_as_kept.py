"""Lengths, years, ends and designations as a GIS or SAP exports them."""

import pytest

from kenndaten.reading.derived import add_derived
from kenndaten.reading.layouts.drafting import draft_layout
from kenndaten.schemas import load_input_tables
from tests.reading.files import DISTURBANCE, DISTURBANCES, INVENTORY, amounts, as_csv
from tests.reading.spreadsheets import moment, workbook

STOCK = "operator;subsystem;location;observed_from;observed_to;amount;Baujahr"
DAMAGE = "operator;damage_id;date;subsystem;location;cause;effect;occasion"


def stock(*years):
    return [STOCK, *(f"A;cable;cable;2020;2024;5;{year}" for year in years)]


def damages(header, *cells):
    row = "A;{};2024-03-04;cable;cable;Montagefehler;sofort;Elektrischer Fehler;{}"
    return [f"{DAMAGE};{header}", *(row.format(*each) for each in enumerate(cells))]


@pytest.mark.parametrize(
    ("header", "rule", "km"),
    [
        ("Länge [m]", "", 0.5),
        ("Menge in Metern", "", 0.5),
        ("length (miles)", "", 804.672),
        ("miles_total", "miles_total", 804.672),
        ("Kabelmeter", "Kabelmeter", 0.5),
        ("Streckenkilometer", "Streckenkilometer", 500),
        ("lengthFeetTotal", "lengthFeetTotal", 0.1524),
        ("Shape__Length", "{header: Shape__Length, unit: m}", 0.5),
        ("miles_total", "{header: miles_total, unit: km}", 500),
    ],
)
def test_a_length_is_converted_to_km(read, header, rule, km):
    layout = rule and f"tables: {{inventory: {{amount: {rule}}}}}"
    found = read(amounts("500", header=header), layout=layout)
    assert found.clean("amount") == [km]
    assert ("unit_converted" in found.codes) == (km != 500)


def test_a_unit_of_length_leaves_pieces_alone_and_doubts_a_fraction(read):
    rows = ["N;2024;1;cable;1500", "N;2024;1;transformer;12"]
    found = read([f"{INVENTORY} [m]", *rows])
    assert (found.clean("amount"), found.codes) == ([1.5, 12], ["unit_converted"])
    assert (
        "length_counts_as_pieces" in read([f"{INVENTORY} [m]", *rows, "N;2024;2;Trafo;2,5"]).codes
    )


def test_each_term_of_a_sum_has_the_unit_of_its_header(read):
    layout = "tables: {inventory: {amount: {sum_of: [km_alt, meter_neu]}}}"
    lines = ["operator;year;network;component;km_alt;meter_neu", "N;2024;1;cable;2;250"]
    assert read(lines, layout=layout).clean("amount") == [2.25]


@pytest.mark.parametrize(
    "cell",
    ["15.06.1975", "3/4/1975", "1975-06-15T00:00", "19750615", "15.06.75", "06/1975", "1975-06"],
)
def test_a_date_gives_its_year(read, cell):
    found = read(stock(cell, "1980"))
    assert (found.clean("built_from"), found["built_to"]) == ([1975, 1980], [None, None])
    assert found.codes == ["years_from_dates"]


def test_a_date_cell_gives_its_year_unless_it_is_a_year_in_a_date_format(read):
    rows = [line.split(";") for line in stock("", "")]
    rows[1][-1], rows[2][-1] = moment(1975, 6, 15), moment(1905, 5, 28)  # day number 1975
    found = read(workbook("xlsx", rows), "a.xlsx")
    assert found["built_from"] == [1975, None]
    assert "into a date" in found.unread[0][3]


def test_a_gis_count_of_milliseconds_gives_the_year_on_the_german_clock(read):
    layout = "tables: {populations: {built_from: {format: milliseconds_since_1970}}}"
    new_year_1960 = -315_622_800_000  # 31 December 1959, 23:00 UTC
    assert read(stock(new_year_1960, 0), layout=layout).clean("built_from") == [1960, None]


def test_two_digits_that_may_be_the_1930s_are_doubted(read):
    assert "century_assumed" in read(stock("01.02.38")).codes


def test_a_span_gives_the_first_and_last_build_year(read):
    found = read(stock("1960-1969", "1970 bis 1979", "1980er", "1990–99", "2000-09", "2010"))
    assert found.clean("built_from") == [1960, 1970, 1980, 1990, 2000, 2010]
    assert found["built_to"] == [1969, 1979, 1989, 1999, 2009, None]


def test_a_span_is_an_estimate_of_one_assets_year_and_no_reporting_year(read):
    found = read(damages("Baujahr", "1970-1980", "1990"))
    assert (found.clean("build_year"), found["build_year_estimated"]) == (
        [1975, 1990],
        [True, None],
    )
    assert read([INVENTORY, "N;2023/24;1;cable;5"])["year"] == [None]


@pytest.mark.parametrize(
    ("column", "cell"),
    [
        ("build_year", "0"),
        ("build_year", "0000"),
        ("build_year", "00.00.0000"),
        ("refurbished_year", "31.12.9999"),
        ("last_measure_date", "00.00.0000"),
        ("last_measure_date", "0000-00-00 00:00:00"),
        ("last_measure_date", "00000000"),
    ],
)
def test_zeros_stand_for_a_blank_year_or_date(read, column, cell):
    found = read(damages(column, cell))
    assert (found.clean(column), found.codes) == ([None], ["zeros_read_as_blank"])


def test_a_designation_gives_the_subtype(read):
    names = ["NAKBA 3x150", "NA2XS(F)2Y", "NÖKUDEY", "NAYY-J", "NAKBA+NA2XS2Y"]
    rows = [*(f"N;2024;1;cable;5;{name}" for name in names), "N;2024;1;Freileitung;5;Al/St 95/15"]
    found = read([f"{INVENTORY};Typ", *rows])
    assert found["subtype"] == ["paper", "xlpe", "oil", "pvc", "NAKBA+NA2XS2Y", ""]
    assert read(damages("Kabeltyp", "N2XSY", "NÖKUDEY"))["subtype"] == ["xlpe", "other"]


def test_a_draft_takes_neither_faults_for_interruptions_nor_an_operator_for_an_event(tmp_path):
    rows = [
        [
            f"2010{n:04}",
            300 + n % 3,
            "other",
            f"2010-02-{n:02} 07:42",
            f"2010-03-{n:02} 09:00",
            "NAKBA",
        ]
        for n in range(1, 21)
    ]
    header = ["incident_ID", "ID", "cause", "LOCAL_DATETIME", "RESTART_DATETIME", "kind"]
    (tmp_path / "a.csv").write_text(as_csv([header, *rows]))
    draft = draft_layout(tmp_path / "a.csv")
    assert "  disturbances:" in draft
    assert "disturbance_id: incident_ID" in draft
    assert "operator: ID" in draft
    assert "NAKBA: paper" in draft


def derived(found, column):
    (name,) = found.reading.frames
    add_derived(load_input_tables()[name], found.frame)
    return found.clean(column)


def test_the_end_of_a_disturbance_gives_its_outage_time_unless_one_is_stated(read):
    rows = ["04.03.2024 12:45;", "05.03.2024 10:15;3", ";"]
    found = read([f"{DISTURBANCES};Ende;outage_h", *(f"{DISTURBANCE};{row}" for row in rows)])
    assert derived(found, "outage_h") == [2.5, 3, None]
    found = read([f"{DISTURBANCES};Störungsende;outage_h", f"{DISTURBANCE};{rows[0]}"])
    assert derived(found, "outage_h") == [None]


def test_an_outage_time_is_the_time_that_passed_across_a_clock_change(read):
    row = DISTURBANCE.replace("04.03.2024 10:15", "2024-03-31T01:00+01:00")
    found = read([f"{DISTURBANCES};end", f"{row};2024-03-31T04:00+02:00"])
    assert derived(found, "outage_h") == [2]


def test_assets_tell_apart_the_fault_locations_of_one_disturbance(read):
    found = read([f"{DISTURBANCES};asset_id", f"{DISTURBANCE};K1", f"{DISTURBANCE};K2"])
    assert sorted(found.clean("location_no")) == [1, 2]


def test_a_gis_list_gives_km_for_cables_and_one_piece_for_each_transformer(read):
    header = (
        "Betreiber;Jahr;Betriebsmittelnummer;Teilsystem;Betriebsmittel;Länge [m];Baujahr;Ausbaujahr"
    )
    rows = [
        "1;Kabelanlage;Kabel;250;7/1/1968;31.12.9999",
        "2;Netzstation;Transformator MS/NS;0;19990401;00000000",
        "3;Netzstation;Transformator MS/NS;;0;20200131",
    ]
    found = read([header, *(f"A;2024;{row}" for row in rows)])
    assert derived(found, "amount") == [0.25, 1, 1]
    assert (found["built"], found["removed"]) == ([1968, 1999, None], [None, None, 2020])


@pytest.mark.parametrize(
    ("header", "row", "table"),
    [
        (f"{INVENTORY};Anlagennummer;Baujahr", "N;2024;1;cable;5;K1;1970", "inventory"),
        (f"{STOCK};Anlagennummer;Jahr", "A;cable;cable;2020;2024;5;1970;K1;2024", "populations"),
        (
            "Betreiber;Jahr;Netz;Komponente;Menge;Anlagennummer;Teilsystem",
            "N;2024;1;cable;5;K;cable",
            "equipment",
        ),
    ],
)
def test_a_list_with_asset_numbers_is_equipment_only_if_it_fits_whole(read, header, row, table):
    assert list(read([header, row]).reading.frames) == [table]


def test_two_headers_for_a_column_that_came_later_refuse_no_file(read):
    found = read([f"{DISTURBANCES};Anlagennummer;Equipmentnummer", f"{DISTURBANCE};A1;E1"])
    assert found.clean("asset_id") == ["A1"]


def test_a_day_number_gives_its_year_only_under_a_header_of_dates(read):
    rows = ["operator;year;asset_id;subsystem;{}", "A;2024;K1;station;27560"]
    assert read("\n".join(rows).format("Verlegedatum")).clean("built") == [1975]
    assert read("\n".join(rows).format("Baujahr"))["built"] == [27560]
