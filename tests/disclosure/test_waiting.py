"""A release that gives an operator away beside an earlier one waits for the steward."""

import shutil

import pytest

import kenndaten
from kenndaten.errors import KenndatenError, StoppedError
from kenndaten.flows import pipeline
from kenndaten.intake.findings_file import read_findings
from kenndaten.tasks.run import start_run
from kenndaten.workspace.folder import Workspace
from tests.disclosure.deliveries import OPERATORS, as_files, deliveries, without
from tests.paths import DATA
from tests.workspaces import deliver, kept_state, new_workspace, printed, refresh

pytestmark = pytest.mark.slow
CODES = ("revision_by_few_operators", "revision_not_comparable")


def open_old(folder, format_version):
    """Kenndaten made its release 2023.1 in that format, when West had not delivered 2023."""
    shutil.unpack_archive(DATA / f"min-operators-3-format-{format_version}.zip", folder)
    return Workspace(folder)


def stopping_doubts(workspace):
    before = kept_state(workspace) if workspace.warehouse.exists() else None
    with pytest.raises(StoppedError):
        refresh(workspace)
    assert before is None or kept_state(workspace) == before
    return [f for f in read_findings(workspace) if f.is_open and f.code in CODES]


def decide(action, doubt, workspace):
    return printed(action, doubt.id, "--reason", "Agreed.", "--workspace", workspace.root)


def test_a_late_delivery_waits_after_a_retraction_and_an_acceptance_lasts(tmp_path):
    early = without(deliveries(2023), operator="West", year=2023)
    workspace = new_workspace(tmp_path, as_files(early), min_operators=3, review="never")
    printed("retract", refresh(workspace), "--reason", "Wrong.", "--workspace", tmp_path)
    deliver(workspace, as_files(deliveries()))
    (doubt,) = stopping_doubts(workspace)
    text = " ".join(printed("findings", "--workspace", tmp_path).split())
    assert "Whoever also has release 2023.1 can subtract the two." in text
    assert "West: the stock or the faults of 2023 (cable at 20 kV compensated" in text
    assert "West: Bestand oder Störungen von 2023 (Kabel bei 20 kV" in doubt.message("de")
    assert not any(b"revision_by" in page.read_bytes() for page in workspace.feedback.iterdir())
    decide("accept", doubt, workspace)
    assert refresh(workspace) == "2024.1"
    deliver(workspace, as_files(deliveries(2025)))
    assert refresh(workspace) == "2025.1"


def test_a_release_of_format_1_verifies_and_counts(tmp_path):
    workspace = open_old(tmp_path, 1)
    deliver(workspace, as_files(deliveries()))
    (doubt,) = stopping_doubts(workspace)
    assert doubt.values["other_operators"] == ["West"]
    assert "equal to 8 significant digits" in printed("verify", "2023.1", "--workspace", tmp_path)


def test_a_release_of_format_2_verifies_and_counts_and_the_late_year_can_be_excluded(tmp_path):
    workspace = open_old(tmp_path, 2)
    assert "equal to 8 significant digits" in printed("verify", "2023.1", "--workspace", tmp_path)
    deliver(workspace, as_files(deliveries()))
    (doubt,) = stopping_doubts(workspace)
    decide("exclude", doubt, workspace)
    assert refresh(workspace) == "2024.1"
    yearly = kenndaten.load(tmp_path).table("yearly_rates", cause="all")
    assert yearly["n"].tolist() == [56, 39, 56]


def test_a_backfill_compares_its_years_and_doubts_a_release_without_its_record(tmp_path):
    workspace = open_old(tmp_path, 2)
    workspace.record("2023.1").unlink()
    deliver(
        workspace, as_files(without(deliveries(), "damages", operator=OPERATORS[:3], year=2024))
    )
    request = pipeline.Request(range(2023, 2025), is_backfill=True)
    line = "West: the costs of damages of 2024"
    with pytest.raises(StoppedError, match=line), start_run(tmp_path) as run:
        pipeline.run_round(run, request)
    doubts = {f.values["version"]: f for f in read_findings(workspace) if f.code in CODES}
    assert (doubts["2023.2"].code, doubts["2023.1"].code) == CODES
    for doubt in doubts.values():
        with pytest.raises(KenndatenError, match="no delivery that could be left out"):
            decide("exclude", doubt, workspace)
