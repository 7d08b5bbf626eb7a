"""Releases made of a few rows, and a reader for the pages that show them."""

from html.parser import HTMLParser

import pandas as pd

from kenndaten.releases.datapackage import write_package
from kenndaten.releases.reader import Release
from kenndaten.releases.tables import published_csv
from kenndaten.schemas import release_tables

XLPE = {
    "voltage_kv": 20.0,
    "neutral": "compensated",
    "failure_model": "UNE",
    "part": "all",
    "component": "cable",
    "subtype": "xlpe",
    "unit": "km",
    "n": 50.0,
    "exposure": 10_000.0,
    "rate_per_a": 0.005,
    "rate_low_per_a": 0.00371,
    "rate_high_per_a": 0.00659,
    "rate_corrected_per_a": 0.0045,
    "rate_wide_low_per_a": 0.00301,
    "rate_wide_high_per_a": 0.00702,
    "duration_h": 12.5,
    "operators": 3,
}
INDEX = {
    "year": 2011,
    "definition": "enwg",
    "basis": "customers",
    "level": "all",
    "n": 40,
    "frequency": 0.3,
    "unavailability_min": 18.0,
    "duration_min": 60.0,
}


def release_of(folder, *, version="2011.1", synthetic=False, settings=None, **rows_by_table):
    """Tables and columns that are not given are empty."""
    folder = folder / version
    folder.mkdir(parents=True)
    csv_by_table = {
        name: published_csv(
            pd.DataFrame(rows_by_table.get(name, [])).reindex(columns=list(table.columns)), table
        )
        for name, table in release_tables().items()
    }
    details = {"first_year": 2004, "last_year": 2011, "synthetic": synthetic, "settings": settings}
    write_package(folder, csv_by_table, version=version, title=version, details=details)
    return Release(folder)


class Page(HTMLParser):
    """The text, the sections' ids, the tags and the table rows of a page."""

    def __init__(self, path):
        super().__init__()
        self.sections, self.tags, self.rows, self.marked_rows = [], [], [], []
        self._parts, self._in_cell, self._in_code = [], False, False
        self.html = path.read_text(encoding="utf-8")
        self.feed(self.html)
        self.text = " ".join("".join(self._parts).replace("\N{SOFT HYPHEN}", "").split())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self._in_code = tag in ("script", "style")
        if tag == "section":
            self.sections.append(dict(attrs)["id"])
        elif tag == "tr":
            self.rows.append([])
            self._in_cell = False
            if "marked" in dict(attrs).get("class", ""):
                self.marked_rows.append(self.rows[-1])
        elif tag == "td":
            self.rows[-1].append("")
            self._in_cell = True
        if tag not in ("strong", "code"):
            self._parts.append(" ")

    def handle_endtag(self, tag):
        self._in_code = False
        self._in_cell &= tag not in ("td", "tbody")

    def handle_data(self, data):
        if not self._in_code:
            self._parts.append(data)
        if self._in_cell:
            self.rows[-1][-1] += data.replace("\N{NO-BREAK SPACE}", " ").strip("\n")
