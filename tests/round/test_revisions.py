"""A release beside the ones before it."""

import pytest

from tests.round.files import year_of
from tests.workspaces import deliver, new_workspace, refresh

pytestmark = pytest.mark.slow


def test_a_release_for_a_mistyped_year_is_retracted_once_its_files_are_mended(tmp_path):
    right = year_of("Nord")
    mistyped = {name: file.replace("2024", "2025") for name, file in right.items()}
    workspace = new_workspace(tmp_path, year_of("Süd") | mistyped)
    assert refresh(workspace) == "2025.1"
    deliver(workspace, right)
    assert refresh(workspace) == "2024.1"
    assert (workspace.releases / "LATEST").read_text() == "2024.1\n"
