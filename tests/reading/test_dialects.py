"""Any table, saved in any dialect, reads back equal or is refused as ambiguous."""

import csv
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.fuzz_reader import mutated, samples
from kenndaten.schemas.loader import load_input_tables
from tests.depth import draw_examples
from tests.reading.files import as_csv, read_content
from tests.reading.test_workbooks import saved, workbook

pytestmark = pytest.mark.slow
COLUMNS = load_input_tables()["interruptions"].columns
NAMES = st.sampled_from(["NA", "01", "1.10", "Süd", 'A "B"', "a;b", "a,b", "a\nb", "Summe", "=1+1"])
RECORDS = st.fixed_dictionaries(
    {
        "operator": NAMES,
        "network": NAMES | st.just(""),
        "start": st.datetimes(datetime(1990, 1, 1), datetime(2040, 1, 1)).map(
            lambda moment: moment.replace(second=0, microsecond=0)
        ),
        "minutes": st.integers(0, 3).flatmap(lambda n: st.decimals(0, 9999, places=n)),
        "planned": st.booleans(),
        "cause": st.sampled_from(list(COLUMNS["cause"].codes)),
        "level": st.sampled_from(list(COLUMNS["level"].codes)),
        "customers": st.none() | st.integers(0, 2_000_000),
    }
)
ORDER = st.permutations(
    ["operator", "network", "start", "minutes", "planned", "cause", "level", "customers"]
)
DATES = [
    "%Y-%m-%d %H:%M",
    "%d.%m.%Y %H:%M:%S",
    "%d.%m.%y %H:%M",
    "%d/%m/%Y %H:%M",
    "%m/%d/%Y %I:%M %p",
]


@dataclass
class Dialect:
    separator: str
    encoding: str
    line_end: str
    quoting: int
    date: str
    german: bool
    decimal_comma: bool
    thousands: bool
    padded: bool
    titled: bool

    def cell(self, name, value):
        if value is None:
            return ""
        if isinstance(value, bool):
            return ("nein", "ja")[value] if self.german else str(value).upper()
        if isinstance(value, datetime):
            return value.strftime(self.date)
        if isinstance(value, int | Decimal):
            text = format(value, "," if self.thousands else "")
            return text.translate(str.maketrans(",.", ".,")) if self.decimal_comma else text
        return COLUMNS[name].codes[value].label if self.german and COLUMNS[name].codes else value

    def content(self, order, records):
        rows = [[COLUMNS[name].label if self.german else name for name in order]]
        rows += [[self.cell(name, record[name]) for name in order] for record in records]
        if self.padded:
            rows = [[f" {cell} " for cell in row] for row in rows]
        if self.titled:
            rows = [["Meldung 2024, Entwurf"], [], *rows, [], ["Stand: 1. März"]]
        text = as_csv(rows, self.separator, lineterminator=self.line_end, quoting=self.quoting)
        return text.encode(self.encoding)

    def layout(self):
        return (
            f"decimal_mark: {'comma' if self.decimal_comma else 'point'}\n"
            f"date_order: {'month_first' if self.date.startswith('%m') else 'day_first'}"
        )


DIALECTS = st.builds(
    Dialect,
    separator=st.sampled_from(";,\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "cp1252", "utf-16"]),
    line_end=st.sampled_from(["\n", "\r\n"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    date=st.sampled_from(DATES),
).filter(
    # A lone 1.234 between commas and a lone 1,234 between semicolons are decimals by convention.
    lambda dialect: not (dialect.thousands and dialect.separator == ";,"[dialect.decimal_comma])
)
TABLES = st.lists(RECORDS, min_size=1, max_size=6)


def assert_equal(found, records):
    for name in records[0]:
        values = [record[name] for record in records]
        assert found.clean(name) == [float(v) if isinstance(v, Decimal) else v for v in values]


@draw_examples(50)
@given(DIALECTS, ORDER, TABLES)
def test_a_text_file_reads_back_equal(tmp_path_factory, dialect, order, records):
    folder, content = tmp_path_factory.mktemp("dialect"), dialect.content(order, records)
    found = read_content(folder, content)
    if found.refusal:
        assert "is ambiguous" in found.refusal
        found = read_content(folder, content, layout=dialect.layout())
    assert_equal(found, records)


@draw_examples(20)
@given(ORDER, TABLES, st.integers(0, 3))
def test_a_workbook_reads_back_equal(tmp_path_factory, order, records, margin):
    rows = [order, *([record[name] for name in order] for record in records)]
    book = workbook(S=[[]] * margin + [[None] * margin + row for row in rows])
    for cell in (cell for row in book["S"] for cell in row if cell.data_type == "f"):
        cell.data_type = "s"
    assert_equal(read_content(tmp_path_factory.mktemp("book"), saved(book), "a.xlsx"), records)


@draw_examples(50)
@given(st.randoms(use_true_random=True), st.sampled_from([s for s in samples() if s[0] == ".csv"]))
def test_a_damaged_text_file_gives_rows_or_a_refusal(tmp_path_factory, random, sample):
    found = read_content(tmp_path_factory.mktemp("fuzz"), mutated(sample[1], random))
    assert bool(found.refusal) != bool(found.reading.frames)
