"""Equipment lists on their way from the inbox to a release."""

import pytest

import kenndaten
from benchmarks.real.workspaces import LAYOUTS
from kenndaten.errors import KenndatenError
from kenndaten.intake.findings_file import read_findings
from tests.test_docs import examples
from tests.workspaces import deliver, new_workspace, refresh, rejected_rows, stored, take_in

OPERATORS = ("Nord", "Ost", "West")


def files_of(operator):
    """Return 2023 and 2024 of an operator with 40 km of paper cable, and 2 km laid in 2024."""
    number = OPERATORS.index(operator)
    sections = [f"GIS{n};Kabel;NAKBA;400;{1950 + number + n % 20}" for n in range(100)]
    sections.append("GIS100;Kabel;NA2XS2Y;2000;03.05.2024")
    # The last fault of each year is on a section that the list lacks.
    faults = [
        (f"{n};0{n + 1}.0{n + 1 + number}.{year}", f"GIS{asset}")
        for year in (2023, 2024)
        for n, asset in enumerate([1, 2, 999])
    ]
    tables = {
        "netze": [
            "Jahr;Netz;Nennspannung;Sternpunkt",
            *(f"{y};MS;20;isoliert" for y in (2023, 2024)),
        ],
        "gis": [
            "Jahr;Netz;Erfassung von;Equipmentnummer;Teilsystem;Kabeltyp;Länge [m];Baujahr",
            *(f"2024;MS;2023;{section}" for section in sections),
        ],
        "stoerungen": [
            "Störungsnummer;Beginn;Equipmentnummer;Netz;Ursache;Ausfallmodell;Komponente",
            *(f"{fault} 10:15;{asset};MS;Sonstiges;EAS;Kabel" for fault, asset in faults),
        ],
        "schaeden": [
            "Schadensnummer;Datum;Equipmentnummer;Teilsystem;Schadensort;Ursache;Auswirkung;Anlass",
            *(
                f"{f};{asset};Kabel;Kabel;Unbekannt;sofort;Elektrischer Fehler"
                for f, asset in faults
            ),
        ],
    }
    return {
        f"{operator}/{name}.csv": "\n".join(
            [f"Netzbetreiber;{header}", *(f"{operator};{row}" for row in rows)]
        )
        for name, (header, *rows) in tables.items()
    }


@pytest.mark.slow
def test_lists_give_rates_and_ageing_and_no_asset_number_is_published(tmp_path):
    files = {name: text for operator in OPERATORS for name, text in files_of(operator).items()}
    workspace = new_workspace(tmp_path, files, min_operators=3)
    version = refresh(workspace)
    release = kenndaten.load(tmp_path)
    cables = {"voltage_kv": 20, "neutral": "isolated", "component": "cable"}
    assert release.parameter(**cables).rate_per_a == pytest.approx(4 / 81)
    assert release.parameter(**cables, subtype="paper").rate_per_a == pytest.approx(4 / 80)
    curves = release.table("ageing").query("subtype == 'paper' and method == 'likelihood'")
    assert curves["mean_rate_per_a"].max() == pytest.approx(4 / 80)
    doubts = [(f.code, f.operator) for f in read_findings(workspace) if f.is_open]
    assert sorted(doubts) == [("faults_on_gone_equipment", name) for name in OPERATORS]
    published = (path for path in (workspace.releases / version).rglob("*") if path.is_file())
    assert not any(b"GIS999" in path.read_bytes() for path in published)


@pytest.mark.slow
def test_a_bad_list_is_reported_with_its_rows_and_the_stored_one_stays(tmp_path):
    files = files_of("Nord") | files_of("Ost") | files_of("West")
    workspace = new_workspace(tmp_path, files)
    take_in(workspace)
    total = "SELECT count(*), sum(amount) FROM equipment"
    before = stored(workspace, total)
    header, *rows = files["West/gis.csv"].splitlines()
    bad_lists = {
        "Nord/gis.csv": files["Nord/gis.csv"].replace("Länge [m]", "Länge"),
        "Ost/gis.csv": files["Ost/gis.csv"].replace("GIS7;", "GIS8;"),
        "West/gis.csv": "\n".join(
            [f"{header};Ausbaujahr", f"{rows[0]};1940", *(f"{row};" for row in rows[1:])]
        ),
    }
    deliver(workspace, bad_lists)
    with pytest.raises(KenndatenError):
        take_in(workspace)
    found = {(f.operator, f.code, f.row) for f in read_findings(workspace) if f.is_open}
    assert {each for each in found if each[1] != "faults_on_gone_equipment"} == {
        ("Nord", "equipment_off_scale", 2),
        ("Ost", "key_with_two_contents", 10),
        ("West", "rejected_row_moves_exposure", 2),
    }
    assert "removed before it is built" in rejected_rows(workspace)["reason"].item()
    assert stored(workspace, total) == before


def test_the_manual_shows_the_layouts_that_real_check_runs():
    mains, breaks, _ = examples("docs/real-data.md", "yaml")
    for name, shown in {"mains": mains, "breaks": breaks}.items():
        assert (LAYOUTS / "kitchener" / f"{name}.yaml").read_text("utf-8").endswith(shown)
