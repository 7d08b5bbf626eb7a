"""One round in which each operator makes another mistake. No page shows another's marked values."""

import re
import shutil
from contextlib import suppress
from html import unescape
from types import SimpleNamespace

import pytest

from kenndaten.errors import StoppedError
from kenndaten.findings import load_catalogue
from kenndaten.intake.findings_file import decide, read_findings
from kenndaten.intake.senders import is_similar
from kenndaten.report.operators.discretion import remove_stewards_part
from kenndaten.report.operators.operator_pages import name_page
from kenndaten.workspace.folder import Workspace
from tests.round.files import faults, text
from tests.workspaces import new_workspace, refresh

pytestmark = pytest.mark.slow
IN_FOLDERS = ["Nord", "Sued", "Tippfehler", "Meter", "Nummer", "Geteilt", "Partner", "Englisch"]
IN_NO_FOLDER = ["Ahorn", "Birke", "Fremd"]
OPERATORS = [*IN_FOLDERS, *IN_NO_FOLDER]
SETTINGS = r"max_rejected_share|operator_aliases|\.yaml|operators\.csv|--replace|[Ll]ayout|inbox"


def marks(operator):
    """A network's name, a length in km and a power in MVA that no other operator has."""
    number = OPERATORS.index(operator)
    return f"Q{chr(ord('K') + number)}X", f"{811 + 7 * number}", f"{517 + 7 * number}"


def files_of(operator, named=None, folder=None):
    (network, km, mva), named = marks(operator), named or operator
    tables = {
        "netze": [
            "Netzbetreiber;Jahr;Netz;Nennspannung;Sternpunkt;Installierte Leistung",
            f"{named};2024;{network};20;kompensiert;{mva}",
        ],
        "bestand": [
            "Netzbetreiber;Jahr;Netz;Betriebsmittel;Menge",
            f"{named};2024;{network};Kabel;{km}",
            f"{named};2024;{network};Freileitung;123",
        ],
        "stoerungen": [row.replace(";MS;", f";{network};") for row in faults(named, seed=operator)],
    }
    start = f"{operator}/" if folder is None else f"{folder}{network.lower()}_"
    return {f"{start}{name}.csv": text(lines) for name, lines in tables.items()}


def inbox():
    files = {n: file for each in IN_FOLDERS for n, file in files_of(each).items()}
    files |= files_of("Sued", named="Nord")
    files |= files_of("Ahorn", folder="2024/") | files_of("Birke", named="Ahorn", folder="2024/")
    files["2024/qux_liste.csv"] = "Farbe;{};{};{}\nrot;1;2;3\n".format(*marks("Fremd"))

    def change(name, old, new, count=-1):
        assert old in files[name]
        files[name] = files[name].replace(old, new, count)

    earlier = {n[:-4]: file for n, file in files_of("Meter").items() if "stoerungen" not in n}
    files |= {f"{name}_2023.csv": file.replace("2024", "2023") for name, file in earlier.items()}
    change("Tippfehler/stoerungen.csv", "Tippfehler;", "Tipfehler;", 1)
    change("Meter/bestand.csv", f";{marks('Meter')[1]}\n", f";{marks('Meter')[1]}000\n")
    change("Meter/bestand.csv", ";123\n", ";123000\n")
    header, *rows = files["Nummer/stoerungen.csv"].splitlines()
    numbered = [row.replace("Nummer;", f"{n};") for n, row in enumerate(rows, start=1)]
    files["Nummer/stoerungen.csv"] = text([header, *numbered])
    change("Partner/stoerungen.csv", "02.01.", "32.01.")
    partners_rows = files.pop("Partner/stoerungen.csv").partition("\n")[2]
    files["Geteilt/stoerungen.csv"] += partners_rows
    change("Englisch/stoerungen.csv", "02.01.", "32.01.")
    english = {
        "netze": "operator;year;network;voltage_kv;neutral;installed_mva",
        "bestand": "operator;year;network;component;amount",
        "stoerungen": "operator;network;disturbance_id;start;cause;failure_type;component;outage_h",
    }
    for name, header in english.items():
        change(f"Englisch/{name}.csv", files[f"Englisch/{name}.csv"].partition("\n")[0], header)
    return files


def words_of(path):
    body = path.read_text(encoding="utf-8").partition("<main>")[2].partition("</main>")[0]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).replace("\N{SOFT HYPHEN}", "").split())


@pytest.fixture(scope="module")
def round_(tmp_path_factory):
    workspace = new_workspace(tmp_path_factory.mktemp("pages") / "w", inbox())
    with suppress(StoppedError):
        refresh(workspace)
    stopped = Workspace(shutil.copytree(workspace.root, workspace.root.with_name("stopped")))
    errors = [f.id for f in read_findings(workspace) if f.is_open and f.severity == "error"]
    decide(workspace, errors, "exclude", "No answer.", "Frau Weber")
    marked = {path.stem: words_of(path) for path in workspace.feedback.iterdir()}
    # The misnamed stock is no error. It counts for Nord, with a doubt.
    version = refresh(workspace)
    of_release = workspace.private / version / "operators"
    return SimpleNamespace(
        stopped=stopped,
        workspace=workspace,
        first={path.stem: words_of(path) for path in stopped.feedback.iterdir()},
        marked=marked,
        second={path.stem: words_of(path) for path in workspace.feedback.iterdir()},
        release={n: words_of(p) for n in OPERATORS if (p := of_release / name_page(n)).exists()},
    )


@pytest.mark.parametrize("pages", ["first", "second", "release"])
def test_no_page_shows_anothers_values_or_the_stewards_settings(round_, pages):
    assert len(getattr(round_, pages)) >= 6
    for reader, page in getattr(round_, pages).items():
        foreign = [mark for each in OPERATORS if each != reader for mark in (each, *marks(each))]
        assert not re.findall(rf"(?i)(?<![\d,a-z])({'|'.join(foreign)})(?![\da-z])", page), reader
        assert not re.findall(SETTINGS, page), reader


def test_only_operators_get_a_page(round_):
    assert set(round_.first) == {*IN_FOLDERS, "Ahorn"}


def test_files_under_anothers_name_are_told_to_both_without_their_values(round_):
    assert "nennt einen anderen Netzbetreiber" in round_.first["Sued"]
    for reader in ("Nord", "Ahorn"):
        assert "vielleicht von einem anderen Netzbetreiber" in round_.first[reader]
    assert "lässt Ihre eigenen Werte daher aus" in round_.release["Nord"]


def test_a_misspelt_name_is_blamed_on_its_senders_page(round_):
    page = round_.first["Tippfehler"]
    assert "1 von 20 Zeilen sind fehlerhaft" in page
    assert "Netzbetreiber Tipfehler unter diesem Namen sind keine Netze bekannt" in page


def test_a_running_number_is_one_error_of_its_sender(round_):
    found = [f.code for f in read_findings(round_.stopped) if f.file == "Nummer/stoerungen.csv"]
    assert found == ["operator_is_running_number"]
    assert "laufende Nummer" in round_.first["Nummer"]


def test_both_operators_of_a_held_file_learn_why(round_):
    assert "Keine Ihrer Zeilen darin wurde abgewiesen" in round_.first["Geteilt"]
    assert "32.01." not in round_.first["Geteilt"]
    assert "Einige der fehlerhaften Zeilen sind Ihre" in round_.first["Partner"]
    assert "32.01.2024" in round_.first["Partner"]


def test_every_row_in_metres_is_shown_under_the_files_headers(round_):
    network, km, _ = marks("Meter")
    rows = f"2 2024 {network} Kabel {km}000 3 2024 {network} Freileitung 123000"
    assert re.search(f"Zeile Jahr Netz Betriebsmittel Menge[^0-9]*{rows}", round_.first["Meter"])


def test_after_a_decision_a_page_is_out_of_date_until_the_next_run(round_):
    assert round_.marked["Meter"].startswith("Diese Seite ist veraltet")
    assert round_.marked["Englisch"].startswith("This page is out of date")
    assert "veraltet" not in round_.first["Meter"] + round_.second["Meter"]
    assert "Was nicht zählt, und warum ausgeschlossen" in round_.second["Meter"]


def test_an_excluded_file_still_has_its_bad_rows_on_the_page(round_):
    assert "32.01.2024" in round_.second["Englisch"]
    assert "Tipfehler" in round_.second["Tippfehler"]


def test_a_page_of_a_release_is_in_its_operators_language_and_says_what_was_left_out(round_):
    assert "Was nicht berücksichtigt wurde" in round_.release["Meter"]
    assert "What was left out" in round_.release["Englisch"]


def test_the_report_and_the_summary_give_the_same_counts(round_):
    draft, release = round_.stopped.drafts / "2024", round_.workspace.releases / "2024.1"
    for workspace, folder in ((round_.stopped, draft), (round_.workspace, release)):
        report, summary = words_of(folder / "report.html"), workspace.summary.read_text("utf-8")
        rejected = re.findall(r"Rejected rows: (\d+)", summary) or ["0"]
        assert re.findall(r"Rows rejected (\d+)", report)[:1] == rejected
        missing = r"Missing deliveries: (\d+)"
        assert re.findall(missing, report) == re.findall(missing, summary) != []


def test_a_message_and_a_reason_are_on_the_screen_of_a_narrow_window(round_, page):
    page.set_viewport_size({"width": 400, "height": 800})
    draft, feedback = round_.stopped.drafts / "2024", round_.stopped.feedback
    for path, section in (
        (draft / "report.html", "findings"),
        (feedback / "Partner.html", "rejected"),
    ):
        page.goto(path.as_uri())
        box = page.locator(f"#{section} tbody tr").first.locator("td").last.bounding_box()
        assert box["x"] + box["width"] <= 400
        assert box["width"] > 300


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("It is 9. Leave it blank, or fix it in corrections.yaml.", "It is 9. Leave it blank."),
        ("Send it whole. If it is meant, accept it or use `--replace`.", "Send it whole."),
        ("Fix the name, or the year.", "Fix the name, or the year."),
    ],
)
def test_what_is_meant_for_the_steward_is_left_out(message, shown):
    assert remove_stewards_part(message) == shown


def test_no_check_of_the_audit_loses_its_text_on_a_page():
    for declared in (each for each in load_catalogue().values() if each.kind):
        for wording in declared.text.values():
            assert remove_stewards_part(wording) == " ".join(re.split(r"(?<=[.?]) +", wording))


@pytest.mark.parametrize(
    ("name", "other", "is_typing_error"),
    [("Nrod", "Nord", True), ("SUED", "Süd", True), ("Stadtwerke Ulm", "Stadtwerke Kiel", False)],
)
def test_only_a_typing_error_makes_two_names_one_operators(name, other, is_typing_error):
    assert is_similar(name, other) == is_typing_error
