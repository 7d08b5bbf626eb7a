"""The demo's damage protocols, as files in the folders of twelve synthetic operators."""

from pathlib import Path

from kenndaten.demo.damage_fleets import PERIODS
from kenndaten.demo.damage_tables import synthetic_damage_tables
from kenndaten.demo.german_files import german_text, write_german_csv
from kenndaten.demo.operators import operator_name
from kenndaten.schemas import input_tables

SEED = 2005
# File names stay ASCII, which every file system and archive keeps as it is.
FILE_NAMES = {"damages": "schaeden", "populations": "mengengeruest", "assets": "lebensdauern"}


def write_protocols(inbox: Path) -> None:
    """Write damages, populations and assets for 2001–2011. They are the same bytes each time."""
    tables = synthetic_damage_tables(SEED)
    for rank in range(len(PERIODS)):
        folder = f"synthetisch-{rank + 1:02d}"
        for name, frame in tables.items():
            if len(rows := frame[frame["operator"] == operator_name(rank)]):
                path = inbox / folder / f"{folder}-{FILE_NAMES[name]}.csv"
                write_german_csv(german_text(rows, input_tables()[name]), path)
