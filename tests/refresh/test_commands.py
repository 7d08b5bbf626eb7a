"""init, check, status, diff, verify and rebuild."""

import json
import shutil

import pandas as pd
import pytest

from kenndaten.errors import KenndatenError
from kenndaten.files import compute_sha256
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings, read_settings
from tests.paths import DATA
from tests.workspaces import (
    command,
    deliver,
    empty_inbox,
    printed,
    refresh,
    small_year,
    stored,
)

FILES = small_year()
INBOX = DATA / "small-year" / "inbox"


def on(workspace, *arguments):
    return printed(*arguments, "--workspace", workspace.root)


def every_file(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_commented_settings_of_a_new_workspace_are_the_defaults(tmp_path):
    printed("init", tmp_path)
    workspace = Workspace(tmp_path)
    text = workspace.settings.read_text(encoding="utf-8")
    workspace.settings.write_text(text.replace("\n# ", "\n"), encoding="utf-8")
    assert read_settings(workspace) == Settings()
    assert not any(workspace.inbox.iterdir())
    with pytest.raises(KenndatenError, match="is a workspace already"):
        printed("init", tmp_path)


def test_a_misspelt_setting_gets_a_suggestion(published):
    published.settings.write_text("window_year: 5\n")
    with pytest.raises(KenndatenError, match="Did you mean 'window_years'"):
        refresh(published)


def test_the_demo_keeps_out_of_a_real_workspace(published):
    with pytest.raises(KenndatenError, match="not empty"):
        printed("demo", published.root)


@pytest.mark.slow
def test_exit_status_tells_refusal_from_wrong_usage(tmp_path):
    refused = command("refresh", "--workspace", tmp_path)
    assert (refused.returncode, "Traceback" in refused.stderr) == (1, False)
    assert "kenndaten init" in refused.stderr
    assert command("refresh", "--year", "24").returncode == 2
    assert command("backfill", "--first-year", 2011, "--last-year", 2004).returncode == 2


@pytest.mark.slow
def test_check_without_a_workspace_says_which_references_it_could_not_test():
    output = printed("check", INBOX / "disturbances.csv")
    assert "disturbances: 7 rows" in output
    assert "disturbances → networks" in output
    assert "could not be tested" not in printed("check", INBOX)


@pytest.mark.slow
def test_check_refuses_what_a_refresh_would_and_stores_nothing(published, tmp_path):
    file = tmp_path / "late.csv"
    file.write_text(FILES["disturbances.csv"].replace("Süd,A", "Süd,B"), encoding="utf-8")
    before = every_file(published.root)
    with pytest.raises(KenndatenError, match=r"late\.csv(.|\n)*row 8.*unknown network"):
        on(published, "check", file)
    assert "would accept" in on(published, "check", published.inbox / "networks.csv")
    assert every_file(published.root) == before


@pytest.mark.slow
def test_check_reads_equal_names_in_two_folders_under_their_folders_layouts(published, tmp_path):
    (published.layouts / "west.yaml").write_text("files: [west/*]\ndecimal_mark: comma\n")
    for folder, amount in (("west", "1.234"), ("ost", "-1")):
        (tmp_path / folder).mkdir()
        text = f"operator;year;network;component;amount\nSüd;2024;A;overhead_line;{amount}\n"
        (tmp_path / folder / "d.csv").write_text(text, encoding="utf-8")
    for path in (tmp_path / "west", tmp_path / "west" / "d.csv"):
        assert "would accept" in on(published, "check", path)
    with pytest.raises(KenndatenError, match=r"ost/d\.csv"):
        on(published, "check", tmp_path / "ost", tmp_path / "west")


def test_status_shows_deliveries_waiting_files_and_releases(published):
    deliver(published, {"new.csv": "a,b\n"})
    lines = [line.split() for line in on(published, "status").splitlines()]
    assert ["operator", "networks", "inventory", "disturbances", "interruptions"] in lines
    assert ["Süd", "2023–2024", "2023–2024", "2024", "2024"] in lines
    assert ["new.csv"] in lines
    assert ("2024.1", "latest") in [(line[0], line[-1]) for line in lines if line]


@pytest.mark.parametrize(
    "words",
    [
        "diff 2024.1 2024.1 --out releases/2024.1/parameters.csv",
        "diff 2024.1 2024.1 --out ../copy/parameters.csv",
        "explain --component cable --out operators.csv",
        "export opendss net.dss --out inbox/inventory.csv",
        "study network . --out releases/2024.1",
        "study scatter kenndaten.yaml --out archive",
        "study breakers . --year 2025 --out ../copy",
    ],
)
def test_no_result_is_written_over_a_release_or_the_input(published, monkeypatch, words):
    monkeypatch.chdir(published.root)
    shutil.copytree("releases/2024.1", "../copy")
    with pytest.raises(KenndatenError, match="--out must not be inside"):
        printed(*words.split())


@pytest.mark.parametrize(
    "words",
    [
        "diff 2024.1 2024.1 --out inbox/inventory.csv",
        "explain --component cable --out ../share/inventory.csv",
    ],
)
def test_an_inbox_that_is_a_link_is_kept_clear_too(published, monkeypatch, words):
    monkeypatch.chdir(published.root)
    published.inbox.symlink_to(published.inbox.rename(published.root.parent / "share"))
    with pytest.raises(KenndatenError, match="--out must not be inside"):
        printed(*words.split())


@pytest.mark.slow
def test_diff_shows_what_moved_and_the_delivery_behind_it(published, tmp_path):
    more = [f"Süd,A,{n},1,2024-03-03 09:00,excavation,EAS,cable,paper,20,," for n in range(10, 19)]
    deliver(published, {"more.csv": "\n".join([FILES["disturbances.csv"].split()[0], *more])})
    refresh(published)
    output = on(published, "diff", "2024.1", "2024.2", "--out", tmp_path / "diff.csv")
    # 12 / 800 km·a lies above 8.767 / 800, the upper Garwood bound for 3 events.
    assert "rate_per_a: 0.00375 -> 0.015  (left the old interval)" in output
    assert "disturbances of Süd for 2024: 1 row" in output
    assert "more.csv" in output
    assert "of Nord" not in output
    assert pd.read_csv(tmp_path / "diff.csv")["n_changed"].is_monotonic_decreasing
    assert "0 figures changed" in on(published, "diff", "2024.1", "2024.1")


@pytest.mark.slow
def test_verify_needs_the_archive_alone_also_after_files_and_settings_were_replaced(published):
    deliver(published, {"inventory.csv": FILES["inventory.csv"].replace(",400", ",500")})
    published.settings.write_text("window_years: 1\n")
    refresh(published)
    empty_inbox(published)
    published.warehouse.unlink()
    for version in ("2024.1", "2024.2"):
        assert "byte for byte" in on(published, "verify", version)


@pytest.mark.slow
def test_verify_finds_a_changed_figure_even_if_its_hash_was_renewed(published):
    table = published.releases / "2024.1" / "parameters.csv"
    old_hash = compute_sha256(table)
    table.write_bytes(table.read_bytes().replace(b"0.00375", b"0.00275"))
    with pytest.raises(KenndatenError, match="does not match its hash"):
        on(published, "verify")
    descriptor = table.with_name("datapackage.json")
    descriptor.write_bytes(
        descriptor.read_bytes().replace(old_hash.encode(), compute_sha256(table).encode())
    )
    with pytest.raises(KenndatenError, match=r"rate_per_a is 0\.00275, rebuilt 0\.00375"):
        on(published, "verify")


def test_verify_finds_a_changed_record_and_a_missing_archive(published):
    shutil.rmtree(published.archive)
    with pytest.raises(KenndatenError, match="missing or no longer match"):
        on(published, "verify")
    record = json.loads(published.record("2024.1").read_bytes())
    record["settings"]["window_years"] = 7
    published.record("2024.1").write_text(json.dumps(record))
    with pytest.raises(KenndatenError, match="other input, other settings"):
        on(published, "verify")


@pytest.mark.slow
@pytest.mark.parametrize("lost", ["deleted", "overwritten", "ledger"])
def test_one_command_rebuilds_a_lost_warehouse(published, lost):
    rows = stored(published, "SELECT * EXCLUDE source FROM disturbances")
    empty_inbox(published)
    (published.ledger if lost == "ledger" else published.warehouse).unlink()
    if lost == "overwritten":
        published.warehouse.write_bytes(b"no database" * 2000)
        with pytest.raises(KenndatenError, match="kenndaten rebuild"):
            refresh(published)
    assert "22 rows from 4 files" in on(published, "rebuild")
    assert stored(published, "SELECT * EXCLUDE source FROM disturbances") == rows
