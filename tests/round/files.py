"""An operator's German files for one year: 1,000 km of 20 kV cable with 20 faults, unless told."""

import random
from datetime import datetime, timedelta

from kenndaten.errors import StoppedError
from kenndaten.intake.findings_file import read_findings
from kenndaten.intake.ledger_file import read_ledger
from tests.workspaces import deliver, empty_inbox, take_in

FAULTS = (
    "Netzbetreiber;Netz;Störungsnummer;Störungsbeginn;Störungsanlass;Ausfallart;Fehlerort;"
    "Aus-Dauer [h]"
)


def faults(operator, year=2024, n=20, seed=None):
    chance = random.Random(f"{seed or operator}{year}")
    days = [datetime(year, 1, 2) + timedelta(days=k * 360 // n) for k in range(n)]
    rows = [
        f"{operator};MS;{k};{day + timedelta(minutes=chance.randrange(1440)):%d.%m.%Y %H:%M};"
        f"kein erkennbarer Anlass;EAS;Kabel;{chance.randint(4, 16)}"
        for k, day in enumerate(days, start=1)
    ]
    return [FAULTS, *rows]


def text(lines):
    return "\n".join(lines) + "\n"


def year_of(operator, year=2024, km=1000, n=20):
    networks = [
        "Netzbetreiber;Jahr;Netz;Nennspannung;Sternpunkt",
        f"{operator};{year};MS;20;kompensiert",
    ]
    inventory = ["Netzbetreiber;Jahr;Netz;Betriebsmittel;Menge", f"{operator};{year};MS;Kabel;{km}"]
    tables = {"netze": networks, "bestand": inventory, "stoerungen": faults(operator, year, n)}
    return {f"{operator}/{name}_{year}.csv": text(lines) for name, lines in tables.items()}


def run_with(workspace, files):
    """Takes in an inbox of just these files. Gives the findings, and the rows that count."""
    empty_inbox(workspace)
    deliver(workspace, files)
    try:
        take_in(workspace)
    except StoppedError:
        assert any(finding.is_open for finding in read_findings(workspace))
    counted = read_ledger(workspace.ledger).counted
    return read_findings(workspace), {tuple(key): content.rows for key, content in counted.items()}
