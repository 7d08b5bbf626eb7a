"""A release beside the ones before it."""

import pytest

from kenndaten.errors import StoppedError
from kenndaten.intake.findings_file import read_findings
from kenndaten.publishing.revisions import find_revisions_by_few
from kenndaten.releases.index import retract
from kenndaten.workspace.settings import read_settings
from tests.round.files import text, year_of
from tests.workspaces import deliver, new_workspace, refresh, take_in


def test_one_operators_revision_is_a_doubt_in_a_shared_file_and_after_a_retraction(
    tmp_path,
):
    files = year_of("A") | year_of("B") | year_of("C")
    lists = [files.pop(f"{name}/stoerungen_2024.csv").splitlines() for name in "ABC"]
    everyones = text([lists[0][0], *(row for rows in lists for row in rows[1:])])
    workspace = new_workspace(
        tmp_path, files | {"alle.csv": everyones}, min_operators=3, review="on_doubt"
    )
    assert refresh(workspace) == "2024.1"
    deliver(workspace, {"alle.csv": everyones.replace("EAS", "UHA", 1)})
    # Whoever got the release still has it after a retraction.
    retract(workspace.releases, "2024.1", "Wrong.")
    with pytest.raises(StoppedError):
        refresh(workspace)
    (doubt,) = [finding for finding in read_findings(workspace) if finding.is_open]
    assert (doubt.code, doubt.values["other_operators"]) == ("revision_by_few_operators", ["A"])
    workspace.record("2024.1").unlink()
    doubts = find_revisions_by_few(workspace, read_settings(workspace), take_in(workspace), [2024])
    assert [each.code for each in doubts] == ["revision_not_comparable"]


def test_a_release_for_a_mistyped_year_is_retracted_once_its_files_are_mended(tmp_path):
    right = year_of("Nord")
    mistyped = {name: file.replace("2024", "2025") for name, file in right.items()}
    workspace = new_workspace(tmp_path, year_of("Süd") | mistyped)
    assert refresh(workspace) == "2025.1"
    deliver(workspace, right)
    assert refresh(workspace) == "2024.1"
    assert (workspace.releases / "LATEST").read_text() == "2024.1\n"
