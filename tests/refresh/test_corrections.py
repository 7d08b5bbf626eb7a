"""corrections.yaml."""

import hashlib

import pytest

import kenndaten
from kenndaten.errors import KenndatenError
from tests.workspaces import (
    deliver,
    empty_inbox,
    kept_state,
    printed,
    refresh,
    small_year,
    stored,
    take_in,
)

pytestmark = pytest.mark.slow
FILES = small_year()
CABLE = {"voltage_kv": 20, "neutral": "compensated", "component": "cable"}
SET = """
- action: set
  table: disturbances
  record: {operator: Süd, year: 2024, disturbance_id: 7}
  column: outage_h
  expect: 20
  value: 40
  reason: Confirmed by telephone.
"""
DROP = """
- action: drop
  table: interruptions
  record: {operator: Nord, start: "2024-05-06 17:30", minutes: 10}
  reason: A test entry.
"""


def correct(workspace, text):
    workspace.corrections.write_text(text, encoding="utf-8")


def test_a_set_field_changes_the_release_and_stays_in_its_provenance(published):
    correct(published, SET)
    assert refresh(published) == "2024.2"
    assert kenndaten.load(published.root).parameter(**CABLE).duration_h == (10 + 40) / 2
    assert "corrections.yaml changed" in printed(
        "diff", "2024.1", "2024.2", "--workspace", published.root
    )
    correct(published, "")
    assert "byte for byte" in printed("verify", "--workspace", published.root)


def test_a_correction_mends_a_cell_that_could_not_be_read(published):
    deliver(
        published, {"disturbances.csv": FILES["disturbances.csv"].replace("paper,20", "paper,?")}
    )
    correct(published, SET.replace("expect: 20", "expect: '?'"))
    assert take_in(published).rejected.empty
    assert stored(published, "SELECT outage_h FROM disturbances WHERE operator = 'Süd'") == [(40,)]


def test_a_dropped_record_is_gone_and_counted(published):
    empty_inbox(published)
    correct(published, DROP)
    refresh(published)
    assert stored(published, "SELECT count(*) FROM interruptions") == [(4,)]
    quality = kenndaten.load(published.root).table("quality")
    assert quality.query("measure == 'dropped_by_correction'")["count"].tolist() == [1]


def test_status_gives_the_hash_by_which_a_file_is_withdrawn(published):
    sha256 = hashlib.sha256(FILES["interruptions.csv"].encode()).hexdigest()
    assert sha256[:12] in printed("status", "--files", "--workspace", published.root)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SET.replace("expect: 20", "expect: 21"), "Entry 1 no longer matches.*found '20'"),
        (SET + DROP.replace("10}", "11}"), "Entry 2 no longer matches.*found 0 such rows"),
        (DROP.replace(', start: "2024-05-06 17:30", minutes: 10', ""), "found 4 such rows"),
        ("- {action: withdraw, sha256: abcdef12, reason: x}", "0 known files"),
        (SET.replace("  reason: Confirmed by telephone.\n", ""), "reason"),
        (SET.replace("column: outage_h", "column: outage"), "Did you mean 'outage_h'"),
        ("- {action: set, value: 12,5}", "line 1: there is a comma before 5"),
        ("- !!python/object/apply:os.getcwd []", "corrections.yaml"),
    ],
)
def test_a_correction_that_is_wrong_or_no_longer_matches_stops_the_run(published, text, message):
    before = kept_state(published)
    correct(published, text)
    with pytest.raises(KenndatenError, match=message):
        take_in(published)
    assert kept_state(published) == before
