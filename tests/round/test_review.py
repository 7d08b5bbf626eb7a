"""From the demo's round with slips to a release, by the commands of the steward's page."""

import json
import shutil

import pandas as pd
import pytest

import kenndaten
from kenndaten.errors import KenndatenError, StoppedError
from kenndaten.flows.decide import decide
from kenndaten.intake.findings_file import read_findings
from kenndaten.workspace.folder import Workspace
from tests.workspaces import deliver, kept_state, printed, refresh, small_year, tables_of

pytestmark = pytest.mark.slow
CABLE = {"voltage_kv": 20, "neutral": "compensated", "component": "cable"}
HOSTILE = '=1+1 <script>alert("x")</script>'


def on(workspace, *arguments):
    return printed(*arguments, "--workspace", workspace.root)


def ids(workspace):
    return {f.operator: f.id for f in read_findings(workspace) if f.severity != "note"}


def every_file(workspace):
    paths = set(workspace.root.rglob("*")) - set(workspace.state.rglob("*"))
    return {path: path.read_bytes() for path in paths if path.is_file()}


@pytest.fixture(scope="module")
def _stopped_once(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("slips"))
    printed("demo", workspace.root, "--with-slips")
    with pytest.raises(StoppedError, match="3 errors and 2 doubts"):
        on(workspace, "draft")
    return workspace.root


@pytest.fixture(scope="module")
def _mended_once(_stopped_once, tmp_path_factory):
    """Two operators have mended their files, and the old list is gone. Two doubts are open."""
    workspace = Workspace(shutil.copytree(_stopped_once, tmp_path_factory.mktemp("mended") / "w"))
    shutil.copytree(workspace.root / "mended", workspace.inbox, dirs_exist_ok=True)
    (workspace.inbox / "Esche" / "unterbrechungen_2024.csv").unlink()
    with pytest.raises(StoppedError, match="findings: 2 doubts"):
        on(workspace, "draft")
    return workspace.root


@pytest.fixture
def stopped(_stopped_once, tmp_path):
    return Workspace(shutil.copytree(_stopped_once, tmp_path / "w"))


@pytest.fixture
def mended(_mended_once, tmp_path):
    return Workspace(shutil.copytree(_mended_once, tmp_path / "w"))


def test_one_run_finds_each_slip_once_and_leaves_only_a_draft(stopped):
    assert set(ids(stopped)) == {"Birke", "Eiche", "Erle", "Esche", "Linde"}  # Ulme had a storm
    assert not stopped.warehouse.exists()
    assert not stopped.releases.exists()
    assert {"parameters.csv", "changes.csv", "report.html"} <= {
        p.name for p in (stopped.drafts / "2024").iterdir()
    }
    assert "stopped by findings: 3 errors and 2 doubts" in on(stopped, "status").splitlines()[0]
    listed = on(stopped, "findings")
    assert (listed.count("Effect on "), listed.count("Effect on the results: unknown")) == (5, 1)


def test_the_draft_starts_with_the_deliveries_and_plots_what_is_doubted(stopped, page):
    page.goto((stopped.drafts / "2024" / "report.html").as_uri())
    assert page.locator("h1").inner_text() == "Draft for 2024"
    assert "Synthetic data" in page.locator(".synthetic").inner_text()
    assert page.locator("main section").first.get_attribute("id") == "deliveries"
    assert "missing" in page.locator("#deliveries tr", has_text="Linde").inner_text()
    for operator in ("Birke", "Eiche"):
        assert (
            page.locator("#findings figure", has_text=operator)
            .locator(".dot.orange circle")
            .count()
            == 1
        )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["accept", "nothing", "--reason", "x"], "no finding 'nothing'.*kenndaten findings"),
        (["exclude", "{Eiche}", "nothing", "--reason", "x"], "no finding 'nothing'"),
        (["accept", "{Eiche}", "--reason", " "], "needs a reason"),
        (["undo", "{Eiche}"], "no decision to undo"),
        (["publish"], "3 errors and 2 doubts open"),
        (["publish", "--year", "2023"], "no draft for 2023"),
        (["retract", "2024.1", "--reason", "x"], "no release '2024.1'"),
    ],
)
def test_a_refused_command_changes_nothing(stopped, arguments, message):
    before = every_file(stopped)
    with pytest.raises(KenndatenError, match=message):
        on(stopped, *(each.format_map(ids(stopped)) for each in arguments))
    assert every_file(stopped) == before


def test_a_decision_is_kept_with_who_when_and_why_and_can_be_undone(stopped):
    id_ = ids(stopped)["Eiche"]
    on(stopped, "accept", id_, "--reason", HOSTILE)
    line = pd.read_csv(stopped.findings).set_index("id").loc[id_]
    assert (line["state"], line["reason"]) == ("accepted", f"'{HOSTILE}")
    assert line[["decided_by", "decided_at"]].notna().all()
    assert id_ not in on(stopped, "findings")
    on(stopped, "undo", id_)
    assert id_ in on(stopped, "findings")
    log = json.loads(stopped.decisions.read_bytes())["decisions"]
    assert [each["action"] for each in log] == ["accept", "undo"]


def test_the_flow_decide_takes_several_ids_in_one_text(mended):
    decide.fn(", ".join(ids(mended).values()), "accept", "Confirmed.", "Steward", mended.root)
    decided = pd.read_csv(mended.findings).query("severity == 'doubt'")
    assert decided[["state", "decided_by"]].values.tolist() == [["accepted", "Steward"]] * 2


def test_publish_gives_exactly_the_draft_once_its_doubts_are_accepted(mended):
    drafted = {p.name: p.read_bytes() for p in (mended.drafts / "2024").glob("*.csv")}
    del drafted["changes.csv"]
    on(mended, "accept", *ids(mended).values(), "--reason", "Confirmed.")
    shutil.rmtree(mended.inbox / "Ahorn")  # tidying up is no change
    assert "Published release 2024.1" in on(mended, "publish")
    assert tables_of(mended, "2024.1") == drafted
    assert not (mended.drafts / "2024").exists()


def test_an_exclusion_makes_the_draft_stale_and_is_part_of_the_record(mended):
    on(mended, "exclude", *ids(mended).values(), "--reason", "No answer.")
    with pytest.raises(KenndatenError, match=r"out of date(.|\n)*kenndaten draft"):
        on(mended, "publish")
    assert kept_state(mended) == {}
    assert refresh(mended) == "2024.1"
    assert kenndaten.load(mended.root).parameter(**CABLE).duration_h < 12  # the 9999 is gone
    assert {f.state for f in read_findings(mended) if f.severity != "note"} == {"excluded"}
    on(mended, "undo", *ids(mended).values())
    assert "byte for byte" in on(mended, "verify")


@pytest.mark.parametrize(
    "name", ["inbox/Ahorn/netze_2024.csv", "corrections.yaml", "operators.csv"]
)
def test_a_draft_is_stale_once_the_input_has_changed(mended, name):
    on(mended, "accept", *ids(mended).values(), "--reason", "Confirmed.")
    with (mended.root / name).open("a") as file:
        file.write("\n")
    with pytest.raises(KenndatenError, match=f"out of date(.|\n)*{name.rpartition('/')[2]}"):
        on(mended, "publish")


def test_without_review_open_doubts_are_counted_in_the_release_and_named_at_its_top(mended):
    mended.settings.write_text("synthetic: true\n")
    release = kenndaten.load(mended.releases / refresh(mended))
    assert release.descriptor["kenndaten"]["open_doubts"] == 2
    report = (release.folder / "report.html").read_text("utf-8").partition("<main>")[2]
    assert "open when this release was published: 2." in report[:300]
    quality = release.table("quality", year=2024, measure="missing_deliveries")
    assert {"networks", "disturbances"} <= set(quality["table"])


def test_under_always_a_clean_run_leaves_a_draft_and_the_release_as_it_was(published):
    published.settings.write_text("review: always\n")
    deliver(published, {"inventory.csv": small_year()["inventory.csv"].replace(",400", ",500")})
    for finding in read_findings(published):
        if finding.is_open:
            on(published, "accept", finding.id, "--reason", "Known.")
    before = kept_state(published)
    assert refresh(published) == "2024.1"
    assert kept_state(published) == before
    assert "rate_per_a" in set(pd.read_csv(published.drafts / "2024" / "changes.csv")["column"])
    with pytest.warns(UserWarning, match="is a draft"):
        kenndaten.load(published.drafts / "2024")


def test_a_retracted_release_stays_warns_and_is_not_published_again_by_a_refresh(published):
    deliver(published, {"inventory.csv": small_year()["inventory.csv"].replace(",400", ",500")})
    assert refresh(published) == "2024.2"
    files = tables_of(published, "2024.2")
    assert "LATEST is 2024.1" in on(published, "retract", "2024.2", "--reason", "Wrong cable.")
    assert kenndaten.load(published.root).version == "2024.1"
    with pytest.warns(UserWarning, match=r"2024\.2 was retracted: Wrong cable\."):
        kenndaten.load(published.releases / "2024.2")
    assert refresh(published) == "2024.1"
    assert tables_of(published, "2024.2") == files

    shutil.rmtree(published.releases / "2024.2")
    assert refresh(published) == "2024.3"
    index = json.loads((published.releases / "index.json").read_bytes())["releases"]
    assert [line["state"] for line in index] == ["published", "retracted", "published"]
