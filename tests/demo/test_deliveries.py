"""The demo's files, read as a refresh reads them."""

import pandas as pd
import pytest

from kenndaten.demo.deliveries import BAD_ROWS, HEADERS, UTF8_OPERATORS, write_deliveries
from kenndaten.demo.german_files import german_text, write_german_csv
from kenndaten.reading.layouts import list_builtin_layouts
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas import load_input_tables

pytestmark = pytest.mark.slow


def files_in(inbox):
    paths = sorted(path for path in inbox.rglob("*") if path.is_file())
    return {path.relative_to(inbox).as_posix(): path for path in paths}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    inbox = tmp_path_factory.mktemp("inbox")
    write_deliveries(inbox)
    return files_in(inbox)


@pytest.fixture(scope="module")
def reading(files):
    sources = [Source(path, name) for name, path in files.items()]
    return read_sources(sources, load_input_tables(), list_builtin_layouts())


def test_every_file_is_named_synthetic_and_understood(files, reading):
    assert all(path.name.startswith("synthetisch-") for path in files.values())
    assert {path.suffix for path in files.values()} == {".csv", ".xlsx"}
    assert reading.refusals == []
    assert {block.source.name for block in reading.blocks} == set(files)


@pytest.mark.parametrize("name", HEADERS)
def test_but_for_the_bad_rows_the_files_hold_the_synthetic_tables(reading, tables, name):
    rows, columns = reading.frames[name], list(HEADERS[name])
    bad = {(each.file, each.row) for each in BAD_ROWS}
    places = zip(rows["block"], rows["row"], strict=True)
    good = [(reading.blocks[block].source.name, row) not in bad for block, row in places]
    types = {
        column.name: object if column.is_text else "M8[s]" if column.type == "datetime" else float
        for column in map(load_input_tables()[name].columns.get, columns)
    }
    read, drawn = (
        frame[columns].astype(types).sort_values(columns, ignore_index=True)
        for frame in (rows[good], tables[name])
    )
    pd.testing.assert_frame_equal(read, drawn)


@pytest.mark.parametrize("bad", BAD_ROWS, ids=lambda bad: bad.value)
def test_each_bad_value_stands_in_its_row(files, bad):
    encoding = "utf-8-sig" if bad.operator_no in UTF8_OPERATORS else "cp1252"
    header, *lines = (line.split(";") for line in files[bad.file].read_text(encoding).splitlines())
    assert lines[bad.row - 2][header.index(HEADERS[bad.table][bad.column])] == bad.value


def test_the_same_seed_gives_the_same_bytes(files, tmp_path):
    write_deliveries(tmp_path)
    again = files_in(tmp_path)
    assert again.keys() == files.keys()
    assert [name for name in files if files[name].read_bytes() != again[name].read_bytes()] == []


def test_a_file_looks_as_german_excel_writes_it(tmp_path):
    stages = pd.DataFrame(
        {
            "operator": ["Müller; Söhne", "B"],
            "start": pd.to_datetime(["2011-03-01 07:05", None]),
            "planned": [True, False],
            "level": ["ehv", ""],
            "mva": [1234.5, None],
        }
    )
    headers = dict(zip(stages, "ABCDE", strict=True))
    path = tmp_path / "new" / "stages.csv"
    write_german_csv(german_text(stages, load_input_tables()["interruptions"], headers), path)
    expected = 'A;B;C;D;E\r\n"Müller; Söhne";01.03.2011 07:05;ja;HöS;1234,5\r\nB;;nein;;\r\n'
    assert path.read_bytes() == expected.encode("cp1252")
