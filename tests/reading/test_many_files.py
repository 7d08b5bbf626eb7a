import pickle

import pytest

from kenndaten.reading import reader
from kenndaten.reading.ignored import is_ignored
from kenndaten.reading.result import Source
from kenndaten.reading.swaps import find_swapped_names
from kenndaten.schemas.loader import load_input_tables
from tests.reading.files import Read, amounts, interruptions


def read_all(folder, **contents):
    for name, content in contents.items():
        if content is not None:
            (folder / name).write_text(content, encoding="utf-8")
    sources = [Source(folder / name, f"{name}.csv") for name in contents]
    return reader.read_sources(sources, load_input_tables(), [])


@pytest.mark.parametrize("cells_per_batch", [1, 10**6])
def test_each_file_has_its_own_format_and_its_own_fate(tmp_path, monkeypatch, cells_per_batch):
    monkeypatch.setattr(reader, "_CELLS_PER_BATCH", cells_per_batch)
    reading = read_all(
        tmp_path,
        german=amounts("1.234", "2,5"),
        doubtful=amounts("1.234", "x"),
        labelled=amounts("7", header="Menge"),
        absent=None,
        english=amounts("1.234", "y", "2.5"),
    )
    assert [finding.file for finding in reading.refusals] == ["doubtful.csv", "absent.csv"]
    reading.findings.clear()
    found = Read(pickle.loads(pickle.dumps(reading)))
    assert found["amount"] == [1234, 2.5, 7, 1.234, None, 2.5]
    names = [reading.blocks[block].source.name for block in found["block"]]
    assert names == ["german.csv"] * 2 + ["labelled.csv"] + ["english.csv"] * 3
    assert [(row, text) for row, _, text, _ in found.unread] == [(3, "y")]


def test_the_file_with_operator_and_network_swapped_is_named(tmp_path):
    reading = read_all(
        tmp_path,
        networks="network;year;operator\nNord;2024;N0",
        inventory=amounts("5"),
        interruptions=interruptions(network=["N0"]),
    )
    assert reading.findings == []
    (doubt,) = find_swapped_names(reading)
    assert str(doubt).startswith("networks.csv: Are the columns 'operator' and 'network' swapped?")
    assert "inventory.csv" not in doubt.message("de", for_operator=True)


def test_lock_files_and_hidden_files_are_ignored():
    assert all(map(is_ignored, ["a/~$b.xlsx", ".~lock.b.ods#", ".git/a.csv", "a\\Thumbs.db"]))
    assert not any(map(is_ignored, ["../a.csv", "a/b~$.csv", "./a.pdf"]))
