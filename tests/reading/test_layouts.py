import re
from datetime import datetime

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.reading.layouts import load_layout
from kenndaten.schemas.loader import FOLDER
from tests.paths import ROOT, reference_data
from tests.reading.files import (
    DISTURBANCE,
    DISTURBANCES,
    INVENTORY,
    amounts,
    interruptions,
    layout_of,
    read_path,
)

MANUAL = (ROOT / "docs" / "layouts.md").read_text(encoding="utf-8")
FNN = "Netzbetreiber;Netz;Störungsnummer;Störungsbeginn;Störungsanlass;Ausfallart;Fehlerort"
RTE = """
description: Circuit breaker lifetimes from ReLife
tables:
  assets:
    operator: {constant: RTE}
    asset_id: {row_number: true}
    subsystem: {constant: switchgear}
    location: {constant: circuit_breaker}
    entry_age: entry
    exit_age: time
    failed: event
"""
ADAPTED_FNN = """
based_on: fnn
files: sued/*
missing: "?"
ignore: [Bearbeiter]
tables:
  disturbances:
    operator: {subfolder: true}
    start: {header: Tag, time: Von}
    outage_h: {header: Stillstand, unit: min}
    cause:
      header: Grund
      codes: {11: thunderstorm, 12: storm, 21: excavation}
"""
SELECTION = """
files: stoerungen_*.csv
keep_rows: {Sparte: Strom}
tables:
  interruptions:
    start: {format: milliseconds_since_1970}
    planned: {if_blank: no}
    cause:
      contains: {Bagger: excavation, Blitz: thunderstorm}
      otherwise: other
"""


def from_manual(first_line):
    return re.search(rf"```\w+\n({re.escape(first_line)}\n.*?)```", MANUAL, re.DOTALL)[1]


def test_the_manuals_setting_holds_for_the_files_that_it_names(read):
    layout = from_manual("files: sued/*.csv")
    lines = ["Betreiber;Jahr;Netz;Betriebsmittel;Menge", "S;2024;1;Kabel;1.234", "S;2024;;Trafo;7"]
    found = read(lines, "2024/Sued/a.CSV", layout)
    assert (found["amount"], found["network"]) == ([1234, 7], ["1", "1"])
    assert "ambiguous" in read(amounts("1.234"), "nord/a.csv", layout).refusal


def test_the_manuals_example_reads_a_gis_export(read):
    lines = [
        "OBJECTID;Shape_Length;VERLEGT_AM;ISOLIERUNG;Status",
        "7;250,5;01.06.1975;P;in Betrieb",
        "8;100;01.06.1960;P;stillgelegt",
    ]
    found = read(lines, "Nord/kabel_2024.csv", from_manual("# layouts/gis.yaml"))
    row = [found.clean(name) for name in ("operator", "asset_id", "amount", "built", "subtype")]
    assert row == [["Nord"], ["7"], [0.2505], [1975], ["paper"]]


def test_a_layout_reads_rtes_breakers(tmp_path):
    layout = layout_of(tmp_path, RTE)
    found = read_path(reference_data("rte-breakers") / "circuit_breaker.csv", layouts=[layout])
    assert (len(set(found.clean("asset_id"))), sum(found["failed"])) == (4204, 204)
    assert sum(found["exit_age"]) - sum(found["entry_age"]) == 44_000


def test_a_layout_adapts_a_built_in_one(read):
    lines = [
        "Netz;Störungsnummer;Tag;Von;Grund;Ausfallart;Fehlerort;Stillstand;Bearbeiter",
        "01;1;04.03.2024;10:15;21;EAS;Kabel;90;M",
        "01;2;05.03.2024;00:00;Sturm;EAS;Kabel;?;M",
    ]
    found = read(lines, "2024/Sued/a.csv", ADAPTED_FNN)
    assert found.clean("operator") == ["Sued", "Sued"]
    assert found["start"] == [datetime(2024, 3, 4, 10, 15), datetime(2024, 3, 5)]
    assert (found["cause"], found["outage_h"]) == (["excavation", "storm"], [1.5, None])
    assert not found.notices


def test_a_layout_selects_rows_and_says_what_cells_mean(read):
    cells = {"start": ["1710410400000"] * 2, "planned": ["", "x"], "cause": ["Blitzschlag", "Gas"]}
    content = interruptions(**cells, Sparte=["Strom", "Gas"])
    found = read(content, "stoerungen_2024.csv", SELECTION)
    assert found.clean("start") == [datetime(2024, 3, 14, 11)]
    assert (found["planned"], found["cause"]) == ([False], ["thunderstorm"])


@pytest.mark.parametrize("path", sorted((FOLDER / "layouts").glob("*.yaml")), ids=lambda p: p.stem)
def test_a_built_in_layout_passes_the_checks_of_a_users(path):
    assert load_layout(path, path.name).name == path.stem


def test_fnn_headers_need_no_notice(read):
    found = read([f"{FNN};Aus-Dauer", f"{DISTURBANCE};2,5"])
    assert (found.reading.blocks[0].layout, found["outage_h"], found.notices) == ("fnn", [2.5], "")


def test_dwd_marks_a_storm_in_either_column_and_missing_values_as_999(read):
    header = "STATIONS_ID; MESS_DATUM; QN_4; GEWITTER; STURM_6; STURM_8;eor"
    rows = [f" 44; 2024030{n}; 1; {cells};eor" for n, cells in ((1, "1;0;1"), (2, "-999;0;0"))]
    found = read([header, *rows], "produkt.txt")
    assert (found.clean("thunderstorm"), found["storm"]) == ([True, None], [True, False])


def test_feldberg_gives_its_counts_of_days():
    (path,) = reference_data("dwd-feldberg").glob("*.txt")
    days = read_path(path).frame
    years = days.groupby(days["date"].dt.year)[["thunderstorm", "storm"]].sum().astype(int)
    assert len(days) == 23_606
    assert years.loc[[1958, 1990, 2007]].to_numpy().tolist() == [[39, 279], [33, 250], [35, 276]]
    assert years.loc[1958:2009].mean().round(3).tolist() == [37.308, 245.635]


def test_one_aneel_file_feeds_networks_and_interruptions():
    (path,) = reference_data("aneel-2024-01").glob("*.csv")
    reading = read_path(path).reading
    networks = reading.frames["networks"].drop_duplicates(["operator", "network"])
    assert networks["customers"].sum() == 563_978
    assert len(reading.frames["interruptions"]) == 10_000
    assert reading.unread["interruptions"].empty


@pytest.mark.parametrize("header", [f"{DISTURBANCES};outage_h", f"{FNN};Aus-Dauer"])
@pytest.mark.parametrize("files", ["", "files: '*.csv'\n"])
def test_a_users_unit_is_never_lost_to_a_built_in_layout(read, header, files):
    layout = files + "tables: {disturbances: {outage_h: {unit: min}}}"
    assert read([header, f"{DISTURBANCE};90"], layout=layout)["outage_h"] == [1.5]


def test_a_layout_without_tables_adds_to_the_one_that_fits(read):
    found = read([f"{FNN};Aus-Dauer;X", f"{DISTURBANCE};?;1"], layout="missing: '?'\nignore: X")
    assert (found.clean("outage_h"), found.notices) == ([None], "")


def test_a_layout_gives_a_separator(read):
    assert read(amounts("5", separator="#"), layout="separator: '#'")["amount"] == [5]


def test_a_files_own_column_wins_over_a_constant(read):
    layout = "tables: {inventory: {operator: {constant: Ost}}}"
    assert read(amounts("5"), layout=layout)["operator"] == ["Nord"]
    assert read([INVENTORY[9:], "2024;01;cable;5"], layout=layout)["operator"] == ["Ost"]


def test_words_and_bounds_choose_a_code(read):
    layout = """
    tables:
      interruptions:
        cause: {contains: {Bagger: excavation}, otherwise: other}
        level: {up_to: {1: lv, 59: mv}, otherwise: hv}
    """
    content = interruptions(cause=["Ein BAGGER, gelb", "Marder", ""], level=["0,4", "59", "110"])
    found = read(content, layout=layout)
    assert (found["cause"], found["level"]) == (["excavation", "other", ""], ["lv", "mv", "hv"])


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("decimal_makr: comma", "Did you mean 'decimal_mark'"),
        ("date_order: german", "'day_first' or 'month_first'"),
        ("encoding: klingon", "unknown encoding"),
        ("separator: ab", "one punctuation mark"),
        ("based_on: fnm", "no built-in layout is called 'fnm'"),
        ("description: nothing", "is empty"),
        ("tables: {inventroy: {}}", "Did you mean 'inventory'"),
        ("tables: {inventory: {Menge: amount}}", "goes on the left"),
        ("tables: {inventory: {component: {constant: cablle}}}", "Did you mean 'cable'"),
        ("tables: {inventory: {year: {header: J, constant: 2024}}}", "one origin"),
        ("tables: {disturbances: {outage_h: {unit: km}}}", "cannot be converted to h"),
        ("tables: {disturbances: {cause: {unit: h}}}", "not for a column of type code"),
        ("tables: {interruptions: {mva: {only_where: {level: mw}}}}", "unknown code 'mw'"),
        ("tables: {interruptions: {start: {format: deutsch}}}", "neither a whole date"),
        ("tables: {interruptions: {planned: {if_blank: vielleicht}}}", "neither yes nor no"),
        ("tables: {interruptions: {cause: TODO}}", "cause: is left open"),
        ("name: !!python/object/apply:print [1]", "is not allowed"),
    ],
)
def test_a_wrong_layout_is_refused_with_its_fault(tmp_path, text, fault):
    with pytest.raises(KenndatenError, match=f"(?s)own.yaml.*{fault}"):
        layout_of(tmp_path, text)


def test_a_layout_pasted_with_non_breaking_spaces_says_so(read):
    with pytest.raises(KenndatenError, match="non-breaking spaces"):
        read("", layout="files:\xa0a.csv\ndecimal_mark: comma")
