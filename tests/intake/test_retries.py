"""A task that meets a temporary fault is tried again, and that changes no finding and no byte."""

import errno
import os
import re
import shutil
import zipfile
from contextlib import suppress

import pytest

from kenndaten.errors import StoppedError, TemporaryError
from kenndaten.flows import pipeline
from kenndaten.intake.findings_file import read_findings
from kenndaten.tasks.run import start_run
from kenndaten.warehouse.staging import Staging
from kenndaten.workspace.folder import Workspace
from tests.paths import DATA
from tests.round.files import faults, text, year_of
from tests.workspaces import deliver, empty_inbox, new_workspace, refresh

pytestmark = pytest.mark.slow
TASKS = [
    name
    for name, value in vars(pipeline).items()
    if getattr(value, "__module__", "").startswith("kenndaten.tasks.")
    and getattr(value, "__code__", None) is pipeline.audit.__code__
]
# These hold the time of day, or a hash of something that does.
TIMED = re.compile(
    r"datapackage\.json|\.xlsx|report\.html|\.duckdb|ledger|record|decisions|findings\.csv"
)


def drive_away(*_, **__):
    raise OSError(errno.ESTALE, os.strerror(errno.ESTALE))


def disturbed(task, attempts):
    """Fail at the task's first write, then at its very end, and only then let it succeed."""

    def retried(*arguments):
        attempts.append(task.__name__)
        with pytest.MonkeyPatch.context() as patch, suppress(TemporaryError):
            for owner, name in ((os, "replace"), (os, "rename"), (Staging, "add_lines")):
                patch.setattr(owner, name, drive_away)
            task(*arguments)
            return task(*arguments)  # It writes nothing, so that first attempt ran to its end.
        task(*arguments)
        return task(*arguments)

    return retried


def outcome(workspace):
    try:
        ending = refresh(workspace, replace=True)
    except StoppedError as error:
        ending = str(error)
    paths = set(workspace.root.rglob("*")) - set(workspace.state.rglob("*"))
    files = {
        path.relative_to(workspace.root).as_posix(): path.read_bytes()
        for path in paths
        if path.is_file()
    }
    root = str(workspace.root)
    files = {n: TIMED.search(n) is None and b.replace(root.encode(), b"") for n, b in files.items()}
    decisions = workspace.decisions.exists() and workspace.decisions.read_text().count('"action"')
    return ending.replace(root, ""), read_findings(workspace), decisions, files


def test_a_fault_at_the_start_and_the_end_of_each_task_changes_nothing(tmp_path):
    first = year_of("Nord") | year_of("Süd") | year_of("West", km=1_000_000)
    first["Süd/stoerungen_2024.csv"] = first["Süd/stoerungen_2024.csv"].replace("02.01.", "32.01.")
    second = year_of("Süd") | year_of("West") | {"Nord/neu.csv": text(faults("Nord")[:9])}
    calm = new_workspace(tmp_path / "calm")
    troubled, attempts = Workspace(shutil.copytree(calm.root, tmp_path / "troubled")), []
    for files, ending in ((first, "2 errors"), (second, "2024.1")):
        for workspace in (calm, troubled):
            empty_inbox(workspace)
            deliver(workspace, files)
        expected = outcome(calm)
        assert ending in expected[0]
        with pytest.MonkeyPatch.context() as patch:
            for name in TASKS:
                patch.setattr(pipeline, name, disturbed(getattr(pipeline, name), attempts))
            assert outcome(troubled) == expected
    assert set(TASKS) - set(attempts) == {"measure_release"}  # The next test covers that one.
    assert set(attempts) >= {"archive", "validate", "audit", "load", "publish"}
    assert expected[2] == 1  # --replace has accepted Nord's shorter list


def test_a_fault_while_an_earlier_release_is_measured_changes_nothing(tmp_path, monkeypatch):
    def measure(folder):
        shutil.unpack_archive(DATA / "min-operators-3-format-2.zip", folder)
        with start_run(folder) as run:
            pipeline.measure_earlier_releases(run)
        with zipfile.ZipFile(run.workspace.locate_holdings("2023.1")) as holdings:
            return {name: holdings.read(name) for name in holdings.namelist()}

    expected, attempts = measure(tmp_path / "calm"), []
    monkeypatch.setattr(pipeline, "measure_release", disturbed(pipeline.measure_release, attempts))
    assert measure(tmp_path / "troubled") == expected
    assert attempts == ["measure_release"]
