from datetime import timedelta

import pytest

from tests.reading.files import as_csv, minutes_of, stops
from tests.reading.spreadsheets import Cell, workbook

BNETZA = (
    "lft.Nr.;Beginn;Dauer;Art;Anlass;Höhere Gewalt Info;HöS;HS;MS;NS;"
    "ntrafo;ntrafo_produkt;ktrafo;ktrafo_produkt"
)
LIST = [
    BNETZA,
    "641;04.03.2024 10:15;120;ungeplant;Einwirkungen Dritter;;;;;x;0;0;1.200;36000",
    "641;05.03.2024 10:15;60;geplant;Zählerwechsel;;0;0;1;0;2,5;100;0,63;37,8",
    "77;06.03.2024 10:15;10;ungeplant;Rückwirkungsstörungen;;0;1;0;0;30;300;5;50",
]


def listed(header, row):
    return as_csv(stops(f"14.03.2024 10:00;{row}", header=f"start;{header}"))


@pytest.mark.parametrize(
    ("header", "cell", "column"),
    [
        ("Kundenminuten", 600, "customer_minutes"),
        ("Kunden-Minuten", 600, "customer_minutes"),
        ("Kunden x Min.", 600, "customer_minutes"),
        ("Kundenstunden", 10, "customer_minutes"),
        ("Customer Minutes Lost", 600, "customer_minutes"),
        ("Customer Minutes Interrupted (CMI)", 600, "customer_minutes"),
        ("Total CML", 600, "customer_minutes"),
        ("CMI", 600, "customer_minutes"),
        ("MVA-Minuten", 600, "mva_minutes"),
        ("MVAmin", 600, "mva_minutes"),
        ("Produkt [kVA*min]", 600_000, "mva_minutes"),
    ],
)
def test_a_product_needs_no_layout_and_no_duration(read, header, cell, column):
    found = read(listed(f"Kunden;MVA;{header}", f"20;20;{cell}"))
    assert (found.clean(column), minutes_of(found)) == ([600], [30])
    assert (found["customers"], found["mva"]) == ([20], [20])


def test_customers_times_a_time_cell_are_customer_minutes(read):
    row = ["14.03.2024 10:00", 100, Cell(timedelta(hours=50), "[h]:mm")]
    found = read(workbook("xlsx", stops(row, header="start;Kunden;Kundenstunden")), "u.xlsx")
    assert (found.clean("customer_minutes"), minutes_of(found)) == ([3000], [30])


def test_a_product_and_a_duration_give_the_customers(read):
    found = read(listed("Dauer;Kundenminuten", "30;600"))
    assert (minutes_of(found), found["customers"]) == ([30], [20])


def test_three_minutes_from_a_product_are_exactly_three(read):
    assert minutes_of(read(listed("MVA;MVA-Minuten", "0,35;1,05"))) == [3]


@pytest.mark.parametrize(
    ("product", "is_doubted"), [(600, False), (150, False), (10, True), (0, True)]
)
def test_a_product_far_from_its_factors_is_doubted(read, product, is_doubted):
    found = read(listed("Dauer;Kunden;Kundenminuten", f"30;20;{product}"))
    assert ("product_out_of_scale" in found.codes) == is_doubted


@pytest.mark.parametrize("header", ["Minuten je Kunde", "Ausfallminuten gesamt", "Kundennummer"])
def test_no_hint_renames_another_quantity(read, header):
    assert "meant to be" not in read(listed(f"Kunden;{header}", "20;600")).refusal


def test_a_customers_name_is_no_product(read):
    assert read(listed("Dauer;Kunden;Customer", "30;20;Meier")).clean("customer_minutes") == [None]


def test_the_regulators_list_gives_customers_at_low_voltage_mva_at_medium_and_nothing_above(read):
    found = read(LIST, "Nord/liste.csv")
    assert (found.clean("operator"), found["level"]) == (["Nord"] * 3, ["lv", "mv", "hv"])
    assert (found["customers"], found["customer_minutes"]) == (
        [1200, None, None],
        [36000, None, None],
    )
    assert (found["mva"], found["mva_minutes"]) == ([None, 3.13, 0], [None, 137.8, 0])
    assert found["planned"] == [False, True, False]
    assert found["cause"] == ["other_third_party", "other", "feedback"]
    assert (
        "in MW at this voltage level, and so adds 0 to the indices by MVA: row 4" in found.notices
    )


def test_in_no_subfolder_the_regulators_number_is_the_operator(read):
    found = read(LIST, "2024/liste.csv")
    assert (found["operator"], found["disturbance_id"]) == (["641", "641", "77"], [""] * 3)


def test_a_running_number_is_never_the_operator(read):
    assert "Move the file into a folder" in read([BNETZA.replace("lft", "lfd"), LIST[1]]).refusal
