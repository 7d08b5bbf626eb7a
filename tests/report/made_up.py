"""Releases made of a few rows, and a reader for the pages that show them."""

import math
from html.parser import HTMLParser

import pandas as pd

from kenndaten.releases.datapackage import write_package
from kenndaten.releases.reader import Release
from kenndaten.releases.tables import format_release_csv
from kenndaten.report.release.release_report import write_report
from kenndaten.schemas import load_release_tables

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
    "rate_ahead_low_per_a": 0.0025,
    "rate_ahead_high_per_a": 0.0081,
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
_BREAKERS = {
    "subsystem": "switchgear",
    "location": "circuit_breaker",
    "subtype": "all",
    "stream": "with_disturbance",
}
CURVE = _BREAKERS | {
    "scenario": "maintained",
    "method": "likelihood",
    "n": 40,
    "n_undated": 0,
    "mean_rate_per_a": 0.0025,
    "a_per_a": 0.001,
    "b_per_a": math.log(2) / 12,
    "ages": True,
    "oldest_age": 24.0,
}
INTERVAL = _BREAKERS | {
    "age_from": 10,
    "age_to": 14,
    "n": 20,
    "exposure": 1e4,
    "rate_per_a": 0.0015,
    "rate_corrected_per_a": 0.002,
}
_COSTS = {
    "n": 55,
    "measure_mean_eur": 1456.0,
    "follow_up_mean_eur": 3031.0,
    "follow_up_share": 8 / 55,
    "total_mean_eur": 1896.9,
}
_COHORT = _BREAKERS | {"built_from": 1996, "built_to": 2000}
DAMAGE_ROWS = {
    "cohort_rates": [
        _COHORT
        | {"year": year, "age": year - 1998, "n": 40, "observed_per_a": 0.002}
        | {"rate_per_a": rate, "rate_low_per_a": rate / 2, "rate_high_per_a": rate * 2}
        | {"caveat": "bad_vintage+slope_open"}
        for year, rate in {2012: 0.002, 2022: 0.003, 2032: 0.0045}.items()
    ],
    "cohort_backtest": [
        _COHORT
        | {"first_year": 2007, "last_year": 2011, "exposure": 1e4, "observed": 20}
        | {"predicted_flat": 10.0, "predicted_exponential": 40.0, "predicted_cohorts": 20.0}
    ],
    "ageing": [CURVE],
    "damage_rates": [INTERVAL],
    "damage_shares": [_BREAKERS | {"n": 40, "weight": 1.0, "share": 1.0}],
    "costs": [_BREAKERS | _COSTS],
    "additions": [
        {"subsystem": "cable", "location": "joint", "subtype": "all", "stream": "with_disturbance"}
        | {"rate_per_a": 0.004, "n": 40, "operators": 3}
    ],
    "damage_causes": [
        _BREAKERS
        | {"cause": "vegetation", "occasion": "inspection", "n": 40}
        | {"share": 1.0, "cause_share": 1.0, "occasion_share": 1.0}
    ],
}


def release_of(folder, *, version="2011.1", synthetic=False, settings=None, **rows_by_table):
    """Columns that are not given are blank. `parameters` and `indices` are there in any case."""
    folder = folder / version
    folder.mkdir(parents=True)
    csv_by_table = {
        name: format_release_csv(pd.DataFrame(rows).reindex(columns=list(table.columns)), table)
        for name, rows in ({"parameters": [], "indices": []} | rows_by_table).items()
        for table in [load_release_tables()[name]]
    }
    details = {"first_year": 2004, "last_year": 2011, "synthetic": synthetic, "settings": settings}
    write_package(folder, csv_by_table, version=version, title=version, details=details)
    return Release(folder)


def report_of(folder, previous=None, language="en", **tables):
    write_report(release_of(folder, **tables), previous, folder / "report.html", language)
    return Page(folder / "report.html")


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
