"""Writes files for the reader, and gives what it read as plain Python values."""

import csv
import io

import pandas as pd

from kenndaten.reading.derived import add_derived
from kenndaten.reading.layouts import list_builtin_layouts, load_layout
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas.loader import load_input_tables

INVENTORY = "operator;year;network;component;amount"
INTERRUPTIONS = "operator;start;minutes;planned;cause;level;customers"
DISTURBANCES = "operator;network;disturbance_id;start;cause;failure_type;component"
DISTURBANCE = "Nord;01;7;04.03.2024 10:15;storm;EAS;cable"


class Read:
    """The reading of one file that feeds one table."""

    def __init__(self, reading):
        self.reading = reading
        for finding in reading.findings:
            assert finding.message("de") != finding.message()
        self.codes = [finding.code for finding in reading.findings]
        self.refusal = " ".join(map(str, reading.refusals))
        self.notices = " ".join(str(f) for f in reading.findings if f.severity != "error")

    @property
    def frame(self):
        assert not self.refusal
        (frame,) = self.reading.frames.values()
        return frame

    @property
    def unread(self):
        """Row, column, text and reason of each cell that could not be read."""
        (unread,) = self.reading.unread.values()
        assert all(reason.message("de") != reason.message() for reason in unread["reason"])
        return [
            (self["row"][at], column, text, reason.message())
            for at, column, text, reason in unread.itertuples(index=False)
        ]

    def __getitem__(self, name):
        return [None if pd.isna(value) else value for value in self.frame[name].tolist()]

    def clean(self, name):
        assert self.unread == [], self.unread
        return self[name]


def read_path(path, name=None, layouts=()):
    source = Source(path, name or path.name)
    return Read(read_sources([source], load_input_tables(), [*layouts, *list_builtin_layouts()]))


def read_content(folder, content, name="file.csv", layout=None):
    """`content` is bytes, text or lines. `layout` is YAML."""
    if isinstance(content, list):
        content = "".join(f"{line}\r\n" for line in content)
    path = folder / "archived"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_path(path, name, [layout_of(folder, layout)] if layout else [])


def layout_of(folder, text):
    (folder / "own.yaml").write_text(text, encoding="utf-8")
    return load_layout(folder / "own.yaml", "own.yaml")


def as_csv(rows, separator=";", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **dialect).writerows(rows)
    return text.getvalue()


def amounts(*cells, separator=";", header="amount"):
    rows = [["Nord", 2024, f"N{number}", "cable", cell] for number, cell in enumerate(cells)]
    return as_csv([[*INVENTORY.split(";")[:-1], header], *rows], separator)


def interruptions(separator=";", **columns):
    """A file with these columns' cells, and valid ones in the others."""
    usual = dict(zip(INTERRUPTIONS.split(";"), USUAL_INTERRUPTION, strict=True))
    frame = pd.DataFrame(usual | columns)
    return frame.to_csv(sep=separator, index=False)


USUAL_INTERRUPTION = ["Nord", "2024-03-04 10:15", "30", "nein", "storm", "mv", "100"]


def stops(*rows, header):
    """A list of interruptions with these further columns, and valid cells in the others."""
    usual = ["Nord", "nein", "storm", "mv"]
    return [["operator", "planned", "cause", "level", *header.split(";")]] + [
        usual + (row.split(";") if isinstance(row, str) else list(row)) for row in rows
    ]


def minutes_of(found):
    """The durations once they are worked out, None for a bad row."""
    found.derived = [
        finding for _, finding in add_derived(load_input_tables()["interruptions"], found.frame)
    ]
    bad = {row for row, *_ in found.unread}
    return [
        None if row in bad else m for row, m in zip(found["row"], found["minutes"], strict=True)
    ]
