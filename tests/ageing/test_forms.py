"""Files with the headers and values of the study's four forms."""

import pandas as pd
import pytest

from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas import load_input_tables

IDENTITY = [("Netzbetreiber", "A"), ("EVU-interne ID", "007"), ("Schadensdatum", "13.05.2003")]
COMMON = [
    ("Netznominalspannung", "über 12 bis 24 kV"),
    ("Sternpunktbehandlung", "Kompensiert, kurzzeitig niederohmig"),
    ("Konfiguration", "Vermaschtes Netz"),
    ("Freileitungsanteil", "20 - 70 %"),
    ("Betriebsbedingungen", "Kurzschluss"),
    ("Schadensursache", "Überbeanspruchung - elektrisch"),
    ("Getroffene Maßnahme", "Außerbetriebnahme"),
    ("Schadensauswirkung", "sofortige Maßnahme"),
    ("Maßnahmenkosten in €", "1.456,50"),
    ("Anlass der Schadensmeldung", "Betrieb - Elektrischer Fehler"),
    ("Folgekosten in €", "0"),
    ("Folgeereignis von", "006"),
]
UPKEEP = [
    ("Revisionsstrategie", "Nach Herstellerangabe"),
    ("Inspektionsstrategie", "Keine Herstellerangabe"),
    ("Zeitzyklus der Revision in Jahren", "8"),
    ("Zeitzyklus der Inspektion in Jahren", "0,5"),
    ("Durch welche Maßnahme feststellbar?", "Keine"),
    ("Zeitpunkt der letzten Maßnahme", "20.01.2001"),
    ("Letzte Maßnahme an schadensbetroffener Komponente", "Inbetriebnahme"),
    ("Dauer der Nichtverfügbarkeit in h", "4,5"),
]
DISTANCE = ("Entfernung zur aktuellen Netztrennstelle", "<= 500 m")
# Each form's fields before the common ones, those after them, and what must be read.
FORMS = {
    "switchgear": (
        [
            *[("Hersteller", "Ritter"), ("Zahl der Sammelschienen", "2")],
            *[("Konstruktionstyp", "Gasisoliert"), ("Zahl der Leitungsfelder", "12")],
            ('Bemessungskurzschlussfestigkeit Ik" in kA', "25"),
            ("Gesamter Kurzschlussstrom auf schadensbetroffener Sammelschiene in kA", "12,5"),
        ],
        [
            *[("Schadensort", "Leistungsschalter"), ("Hersteller", "Voigt & Häffner")],
            *[("Konstruktionstyp", "SF₆"), ("Baujahr", "1762"), ("Schadensort", "Strombahn")],
        ],
        {
            "site_manufacturer": "Ritter",
            "manufacturer": "Voigt & Häffner",
            "site_construction": "gas_insulated",
            "subtype": "sf6",
            "location": "circuit_breaker",
            "damaged_part": "current_path",
            "build_year": 1962,
            "build_year_estimated": True,
            "short_circuit_rating_ka": 25,
        },
    ),
    "station": (
        [
            *[("Hersteller", "F & G"), ("Bemessungskurzschlussfestigkeit Ik in kA", "16")],
            *[("Funktionstyp", "Übergabestation"), ("Konstruktionstyp", "Maststation")],
        ],
        [
            *[("Schadensort", "Transformator MS/NS"), ("Konstruktionstyp", "Öltransformator")],
            *[("Nennleistung in MVA / kVA", "630"), ("Bezogene Kurzschlussspannung uk [%]", "4")],
            *[("Errichtungsjahr", ""), ("Baujahr", "1985"), ("Schadensort Trafo", "Umsteller")],
            *[("Durchschnittliche Tageshöchstlast", "> 100 %"), DISTANCE],
        ],
        {
            "site_manufacturer": "F & G",
            "manufacturer": "",
            "station_function": "customer",
            "site_construction": "pole_mounted",
            "subtype": "oil",
            "rated_mva": 0.63,
            "build_year": 1985,
            "damaged_part": "off_load_tap_changer",
            "short_circuit_voltage_percent": 4,
            "open_point_distance": "up_to_500_m",
        },
    ),
    "cable": (
        [],
        [
            *[("Typ der Kabelanlage", "Gemischt"), ("Schadensort", "Muffe"), ("Kabeltyp", "")],
            *[("Verlegejahr", ""), ("Hersteller", "3M"), ("Funktionstyp", "Übergangsmuffe")],
            *[("Konstruktionstyp", "Papiermasse-Nass"), ("Einbaujahr", "1990"), DISTANCE],
        ],
        {"subtype": "wet_paper", "build_year": 1990, "function_type": "transition_joint"},
    ),
    "overhead_line": (
        [
            *[("Material der Masten", "Stahl - Stahlrohr"), ("Errichtungsjahr", "1955")],
            ("Höhe der Freileitung an der Schadensstelle in m", "9,5"),
        ],
        [
            *[("Schadensort", "Trennschalter"), ("Konstruktionstyp", "Motorischer Antrieb")],
            *[("Baujahr", "1791"), DISTANCE],
        ],
        {
            "subtype": "steel_tube",
            "build_year": 1955,
            "line_height_m": 9.5,
            "switch_drive": "motor_drive",
            "switch_build_year": 1991,
        },
    ),
}


def read(tmp_path, *records, name="export.csv"):
    lines = [[header for header, _ in records[0]], *([cell for _, cell in r] for r in records)]
    pd.DataFrame(lines).to_csv(tmp_path / name, sep=";", header=False, index=False)
    reading = read_sources([Source(tmp_path / name, name)], load_input_tables(), [])
    assert not reading.refusals
    assert not [notice for notice in reading.findings if "kipped" in str(notice)]
    return reading.frames["damages"], reading.unread["damages"]


@pytest.mark.parametrize("form", FORMS)
def test_a_form_is_read_as_it_is(tmp_path, form):
    site, location, expected = FORMS[form]
    damages, unread = read(tmp_path, [*IDENTITY, *site, *COMMON, *location, *UPKEEP])
    expected = expected | {"subsystem": form, "damage_id": "007", "measure_cost_eur": 1456.5}
    expected |= {"neutral": "compensated_briefly_earthed", "inspection_cycle_a": 0.5}
    assert unread.empty
    assert damages.iloc[0][list(expected)].to_dict() == expected


@pytest.mark.parametrize(
    ("name", "form"),
    [("Schäden_Netzstationen_2003.csv", "station"), ("MS-Schaltanlage.csv", "switchgear")],
)
def test_a_files_name_tells_its_form(tmp_path, name, form):
    damages, _ = read(tmp_path, [*IDENTITY, *COMMON, ("Schadensort", "Lastschalter")], name=name)
    assert damages["subsystem"].tolist() == [form]


def test_without_any_hint_only_a_location_of_one_form_tells_it(tmp_path):
    records = ([*IDENTITY, *COMMON, ("Schadensort", at)] for at in ("Muffe", "Lastschalter"))
    damages, unread = read(tmp_path, *records, name="Kabelanlagen und Netzstationen.csv")
    assert damages["subsystem"].tolist() == ["cable", ""]
    assert unread[["position", "column"]].to_numpy().tolist() == [[1, "subsystem"]]


def test_two_different_years_for_one_asset_are_not_chosen_between(tmp_path):
    years = [("Schadensort", "Kabel"), ("Verlegejahr", "1970"), ("Baujahr", "1980")]
    _, unread = read(tmp_path, [*IDENTITY, *COMMON, *years])
    assert unread[["column", "text"]].to_numpy().tolist() == [["build_year", "1980 / 1970"]]


def test_each_header_of_the_rated_power_keeps_its_own_unit(tmp_path):
    def record(mva, kva):
        powers = [("Nennleistung in MVA", mva), ("Nennleistung [kVA]", kva)]
        return [*IDENTITY, *COMMON, ("Schadensort", "Transformator HS/MS"), *powers]

    damages, _ = read(tmp_path, record("40", ""), record("", "31500"))
    assert damages["rated_mva"].tolist() == [40, 31.5]
