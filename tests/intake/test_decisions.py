"""A decision lasts while the rows on both sides of its evidence do."""

import json
import shutil
from contextlib import suppress
from types import SimpleNamespace

import pytest

from kenndaten.errors import StoppedError
from kenndaten.intake.decisions import read_decisions
from kenndaten.intake.findings_file import decide, read_findings
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.workspace.folder import Workspace
from tests.round.files import faults, run_with, text, year_of
from tests.workspaces import new_workspace, printed

pytestmark = pytest.mark.slow
JUMPING = ["Stays", "Earlier", "Own", "Excluded"]


def inbox(km=None, more=()):
    """One file for each table. Each operator's cable jumps from 600 to 800 km, unless told."""
    lengths = {(name, year): 600 + 200 * (year - 2023) for name in JUMPING for year in (2023, 2024)}
    tables = {}
    for (name, year), length in (lengths | (km or {})).items():
        for file, content in year_of(name, year, length, n=12).items():
            header, *rows = content.splitlines()
            tables.setdefault(file.split("/")[1].split("_")[0] + ".csv", [header]).extend(rows)
    tables["bestand.csv"] += more
    return {name: text(lines) for name, lines in tables.items()}


def with_bad_row(count):
    rows = faults("BadRow", n=12)
    return {"BadRow/stoerungen_2024.csv": text(rows[: count + 1]).replace("02.01.", "32.01.")}


def as_format_2(workspace):
    """Format 2 had other ids, and no digest. Its files came long before the next ones."""
    content = json.loads(workspace.decisions.read_bytes())
    for number, decision in enumerate(content["decisions"]):
        del decision["finding"]["digest"]
        decision["finding"]["id"] = "bcdfghjkmn"[number] * 7
        decision["when"] = "2020-01-02T00:00:00+00:00"
    workspace.decisions.write_text(json.dumps(content | {"format_version": 2}))
    ledger = json.loads(workspace.ledger.read_bytes())
    for file in ledger["files"]:
        file["received"] = "2020-01-01T00:00:00+00:00"
    workspace.ledger.write_text(json.dumps(ledger))


@pytest.fixture(scope="module")
def decided(tmp_path_factory):
    workspace = new_workspace(tmp_path_factory.mktemp("decisions") / "w")
    twice = year_of("Twice") | {"Twice/neu.csv": text(faults("Twice")).replace(";MS;", ";MS;9")}
    findings, _ = run_with(workspace, inbox() | year_of("BadRow") | with_bad_row(11) | twice)
    codes = ("stock_jumps", "too_many_bad_rows", "list_twice")
    ids = {finding.operator: finding.id for finding in findings if finding.code in codes}
    assert set(ids) == {*JUMPING, "BadRow", "Twice"}
    for name, id_ in ids.items():
        decide(
            workspace, [id_], "exclude" if name == "Excluded" else "accept", "Confirmed.", "Weber"
        )
    return SimpleNamespace(workspace=workspace, ids=ids, twice=twice)


@pytest.fixture
def workspace(decided, tmp_path):
    return Workspace(shutil.copytree(decided.workspace.root, tmp_path / "w"))


@pytest.mark.parametrize("format_version", [2, 3])
def test_a_file_that_is_sent_again_reopens_only_what_rests_on_changed_rows(
    workspace, format_version
):
    if format_version == 2:
        as_format_2(workspace)
    again = inbox({("Earlier", 2023): 300, ("Own", 2024): 900}, ["Other;2024;MS;Kabel;500"])
    other = {name: file for name, file in year_of("Other").items() if "bestand" not in name}
    findings, rows = run_with(
        workspace, again | other | with_bad_row(12 if format_version == 3 else 11)
    )
    states = {
        f.operator: f.state for f in findings if f.code in ("stock_jumps", "too_many_bad_rows")
    }
    assert states == {
        "Stays": "accepted",
        "Excluded": "excluded",
        "BadRow": "accepted",
        "Earlier": "open",
        "Own": "open",
    }
    assert ("inventory", "Excluded", 2024) not in rows


def test_after_an_undo_the_errors_are_back_with_a_remedy_that_can_be_followed(decided, workspace):
    with suppress(StoppedError):
        printed("draft", "--workspace", workspace.root)
    report = (workspace.drafts / "2024" / "report.html").read_text(encoding="utf-8")
    assert report.count(">Weber, 20") == report.count(">Confirmed.") == 6
    assert read_ledger(workspace.ledger).counted["disturbances", "Twice", 2024].rows == 40

    decide(workspace, [decided.ids["Twice"], decided.ids["BadRow"]], "undo", "Undone.")
    errors = {
        f.operator: f for f in run_with(workspace, {})[0] if f.is_open and f.severity == "error"
    }
    assert {name: error.id for name, error in errors.items()}.items() <= decided.ids.items()
    assert set(errors) == {"Twice", "BadRow"}
    assert "Leave only" not in errors["Twice"].message()
    assert "No longer in the inbox: Twice/neu.csv" in errors["Twice"].message()


def test_a_decision_that_is_sent_twice_is_recorded_once(decided, workspace):
    for action in ("undo", "undo", "exclude", "exclude"):
        decide(workspace, [decided.ids["Stays"]], action, "Changed my mind.")
    assert [each.action for each in read_decisions(workspace)[6:]] == ["undo", "exclude"]


def test_a_reason_from_a_terminal_without_utf_8_is_kept_readable(decided, workspace):
    reason = "geprüft".encode("cp1252").decode(errors="surrogateescape")
    decide(workspace, [decided.ids["Stays"]], "exclude", reason)
    assert "geprüft" in workspace.findings.read_text(encoding="utf-8")
    # An earlier version has stored such bytes.
    workspace.decisions.write_text(workspace.decisions.read_text().replace("\\u00fc", "\\udcfc"))
    assert read_decisions(workspace)[-1].reason == "geprüft"
    assert read_findings(workspace)
