"""Each stored file and folder in turn is missing, older or newer than the rest.

A run then refuses with the remedy, or works on what it should. The sweep compares what the run
would read, since the figures follow from that. `make deep-test` also fits them.
"""

import json
import shutil

import duckdb
import pytest

from kenndaten.errors import KenndatenError
from kenndaten.intake.findings_file import read_findings
from kenndaten.publishing.publication import list_recorded
from kenndaten.reading.opening import limits
from kenndaten.releases.index import choose_next_version, read_index
from kenndaten.tasks.intake import archive
from kenndaten.tasks.run import start_run
from kenndaten.warehouse.database import keep_if_extended
from kenndaten.workspace.folder import Workspace
from tests.depth import IS_DEEP
from tests.round.files import year_of
from tests.workspaces import deliver, empty_inbox, new_workspace, printed, refresh, stored, take_in

pytestmark = pytest.mark.slow
DROP = (
    "- {action: drop, table: disturbances, record: {operator: Nord, disturbance_id: 1}, reason: x}"
)
# The steward may change these at any time, so a newer one is simply new input.
INPUT = ("corrections.yaml", "operators.csv", "archive/decisions.json")


def on(workspace, *arguments):
    return printed(*arguments, "--workspace", workspace.root)


@pytest.fixture(scope="module")
def backups(tmp_path_factory):
    """The old state has 36 events. In the new one Ost adds 12, one is dropped, and 12 excluded."""
    folder = tmp_path_factory.mktemp("backups")
    files = year_of("Nord", n=12) | year_of("Süd", n=12) | year_of("West", n=12)
    files["West/stoerungen_2024.csv"] = (
        files["West/stoerungen_2024.csv"].rpartition(";")[0] + ";9999"
    )
    new = new_workspace(folder / "new", files)
    refresh(new)
    empty_inbox(new)
    old = Workspace(shutil.copytree(new.root, folder / "old"))
    deliver(new, year_of("Ost", n=12))
    new.corrections.write_text(DROP, encoding="utf-8")
    new.register.write_text("operator\nNord\nSüd\nWest\nOst\n", encoding="utf-8")
    on(new, "exclude", *(f.id for f in read_findings(new) if f.is_open), "--reason", "No answer.")
    assert refresh(new, year=2025) == "2025.1"
    on(new, "retract", "2024.1", "--reason", "Wrong.")
    empty_inbox(new)
    return old, new


def mixed(folder, base, other, *names):
    """A copy of `base`, with these files and folders as `other` has them, or without them."""
    workspace = Workspace(shutil.copytree(base.root, folder))
    for name in names:
        target, source = folder / name, other and other.root / name
        shutil.rmtree(target) if target.is_dir() else target.unlink(missing_ok=True)
        if source and source.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            (shutil.copytree if source.is_dir() else shutil.copy2)(source, target)
    return workspace


def basis(workspace):
    """What the next run's figures rest on, or the run's refusal."""
    try:
        with start_run(workspace.root) as run:
            inputs = archive(run)
    except KenndatenError as error:
        return str(error)
    if IS_DEEP:
        version = refresh(workspace)  # Tables that equal a retracted release's stay a draft.
        folder = workspace.releases / version if version else workspace.drafts / "2024"
        return [(folder / "parameters.csv").read_bytes()]
    files = {inputs.ledger.entries[number].file for number in inputs.to_read}
    return [files, inputs.holds, inputs.corrections, inputs.register]


def standing(workspace):
    retracted = [v for v, line in read_index(workspace.releases).items() if "reason" in line]
    return choose_next_version(workspace.releases, 2025, list_recorded(workspace)), retracted


def test_no_missing_older_or_newer_file_changes_anything_in_silence(backups, tmp_path):
    old, new = backups
    then, now = (basis(mixed(tmp_path / each.root.name, each, None)) for each in backups)
    assert then != now
    paths = [*new.root.glob("*"), *new.root.glob("*/*"), *new.private.glob("*/record.json")]
    names = sorted(path.relative_to(new.root).as_posix() for path in paths)
    refusals = 0
    for name in (each for each in names if not each.startswith(("templates", "kenndaten.yaml"))):
        for how, base, other in (("missing", new, None), ("older", new, old), ("newer", old, new)):
            workspace = mixed(tmp_path / "mixed", base, other, name)
            if base is new:
                assert standing(workspace) == ("2025.2", ["2024.1"]), (name, how)
            if isinstance(found := basis(workspace), str):
                assert "Restore" in found, (name, how)
                refusals += 1
            elif base is new:
                assert found == now, (name, how)
            else:
                assert found in (then, now) or name in INPUT, (name, how)
            shutil.rmtree(workspace.root)
    assert refusals >= 12


@pytest.mark.parametrize("is_lost", [True, False])
def test_rebuild_restores_a_lost_or_older_ledger_and_keeps_the_window(backups, tmp_path, is_lost):
    old, new = backups
    names = ["archive/ledger.json", *(["warehouse.duckdb"] if is_lost else [])]
    workspace = mixed(tmp_path / "w", new, None if is_lost else old, *names)
    assert "is newer: it is from run 2" in basis(workspace)
    on(workspace, "rebuild")
    assert workspace.ledger.read_bytes() == new.ledger.read_bytes()
    assert stored(workspace, "SELECT count(*) FROM disturbances") == [(35,)]
    assert stored(workspace, "SELECT last_year FROM settings") == [(2025,)]


def test_an_older_archive_is_refused_until_the_loss_is_accepted(backups, tmp_path):
    old, new = backups
    workspace = mixed(tmp_path / "w", new, old, "archive")
    with pytest.raises(KenndatenError, match=r"(?s)Ost/stoerungen_2024\.csv.*--accept-loss"):
        on(workspace, "rebuild")
    on(workspace, "rebuild", "--accept-loss")
    assert stored(workspace, "SELECT count(*) FROM disturbances") == [(36,)]
    assert not isinstance(basis(workspace), str)


def test_lost_releases_keep_their_versions_and_their_records(backups, tmp_path):
    """Format 2 had no list of releases in its archive, so there only the records tell."""
    workspace = mixed(tmp_path / "w", backups[0], None, "releases", "archive/releases.json")
    record = workspace.record("2024.1").read_bytes()
    assert refresh(workspace) == "2024.2"
    assert workspace.record("2024.1").read_bytes() == record
    assert "releases/2024.1 is missing" in workspace.summary.read_text(encoding="utf-8")


def test_a_lost_file_of_the_stewards_stays_in_force_until_that_is_accepted(backups, tmp_path):
    workspace = mixed(tmp_path / "w", backups[1], None, "corrections.yaml", "releases/LATEST")
    intake = take_in(workspace)
    assert (workspace.releases / "LATEST").read_text() == "2025.1\n"
    (doubt,) = [finding for finding in intake.findings if finding.code == "own_file_lost"]
    assert intake.ledger.counted["disturbances", "Nord", 2024].rows == 11
    on(workspace, "accept", doubt.id, "--reason", "Meant.")
    with start_run(workspace.root) as run:
        assert archive(run).corrections == []


@pytest.mark.parametrize(
    ("name", "words", "remedy"),
    [
        ("warehouse.duckdb", ["explain", "--component", "cable"], "kenndaten rebuild"),
        ("private/findings.json", ["findings"], "kenndaten draft"),
        ("archive/decisions.json", ["accept", "x", "--reason", "x"], "is newer, and knows of more"),
        ("archive/ledger.json", ["status"], "is from run 1"),
    ],
)
def test_the_other_commands_refuse_an_older_file_too(backups, tmp_path, name, words, remedy):
    with pytest.raises(KenndatenError, match=remedy):
        on(mixed(tmp_path / "w", backups[1], backups[0], name), *words)


def test_a_release_that_was_copied_under_another_version_is_refused(backups, tmp_path):
    workspace = mixed(tmp_path / "w", backups[1], None)
    shutil.copytree(workspace.releases / "2025.1", workspace.releases / "2025.2")
    with pytest.raises(KenndatenError, match=r"holds release 2025\.1"):
        on(workspace, "verify", "2025.2")
    assert "was not published here" in basis(workspace)


def test_a_file_past_the_size_limit_is_not_archived(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_FILE_BYTES", 200)
    workspace = new_workspace(tmp_path, year_of("Nord"))
    with start_run(workspace.root) as run:
        assert len(archive(run).to_read) == 3
    assert [path.stat().st_size < 200 for path in workspace.archive.glob("*.csv")] == [True, True]


def test_the_kept_warehouse_has_what_an_analyst_committed_to_its_log_alone(backups, tmp_path):
    workspace, crashed = mixed(tmp_path / "w", backups[1], None), tmp_path / "crashed.duckdb"
    with duckdb.connect(workspace.warehouse) as connection:
        connection.execute("CREATE TABLE notes AS SELECT 'mine' AS text")
        for suffix in ("", ".wal"):  # as a program leaves them that never closes the file
            shutil.copy(f"{workspace.warehouse}{suffix}", f"{crashed}{suffix}")
    with duckdb.connect(keep_if_extended(backups[1].warehouse, crashed)) as connection:
        assert connection.execute("FROM notes").fetchall() == [("mine",)]


def test_status_survives_a_last_run_that_is_null(backups, tmp_path):
    workspace = mixed(tmp_path / "w", backups[1], None)
    (workspace.state / "last-run.json").write_text(json.dumps(None))
    assert "No run has been recorded" in on(workspace, "status")
