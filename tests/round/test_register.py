"""operators.csv."""

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.intake.inputs import gather_from_inbox
from kenndaten.intake.ledger import Ledger
from kenndaten.intake.register import Operator, find_successions, read_register
from kenndaten.workspace.settings import Settings
from tests.workspaces import kept_state, new_workspace, refresh


def read(tmp_path, text, aliases=None):
    (tmp_path / "0123.csv").write_bytes(text.encode("cp1252"))
    return read_register(tmp_path / "0123.csv", aliases or {})[0]


def test_it_is_read_like_any_table_from_german_excel(tmp_path):
    text = "Netzbetreiber;bis Jahr;Nachfolger;Ordner;Sprache\r\n"
    text += "Sued;2023;Nord;Süd\\;Deutsch\r\nNord;;;;\r\n"
    assert read(tmp_path, text, {"Sued": "Süd"}) == [
        Operator("Süd", None, 2023, "Nord", "Süd", None, "de"),
        Operator("Nord"),
    ]


def test_a_chain_of_mergers_leads_to_the_last_successor():
    register = [Operator("A", successor="B"), Operator("B", successor="C"), Operator("C")]
    assert find_successions(register) == {"A": "C", "B": "C"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("operator,successor\nA,B\nB,A\n", "row 2: the successors of 'A' lead in a circle"),
        ("operator,from_year,to_year\nA,2024,2020\n", "row 2: from_year 2024 is after to_year"),
        ("operator,from_year\nA,soon\n", "operators.csv, row 2, column 'from_year'"),
        ("operator,from_year\nA,2020\nA,2021\n", "row 3"),
    ],
)
def test_a_mistake_is_named_with_its_row(tmp_path, text, message):
    with pytest.raises(KenndatenError, match=message):
        read(tmp_path, text)


def test_a_damaged_register_changes_nothing(published):
    published.register.write_bytes(b"\x00\x01\x02")
    before = kept_state(published), published.ledger.read_bytes()
    with pytest.raises(KenndatenError, match=r"operators\.csv(.|\n)*Nothing was changed"):
        refresh(published)
    assert (kept_state(published), published.ledger.read_bytes()) == before


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "severities", "words"),
    [
        ("Netzbetreiber;Nachfolger\nSued;Nord\nNord;\n", [], ""),
        ("Netzbetreiber;Ordner;Nachfloger\nSued;S;Nord\nNord;N;\n", ["doubt"], "Nachfolger"),
        ("Netzbetreiber;Ordner;Fusion mit\nSued;S;Nord\nNord;N;\n", ["note"], "Fusion mit"),
        ("Netzbetreiber;Ordner;Status\nSued;S;storniert\nNord;N;\n", ["doubt"], "storniert"),
    ],
)
def test_a_run_reports_what_the_reader_skipped_in_the_register(tmp_path, text, severities, words):
    workspace = new_workspace(tmp_path / "workspace")
    workspace.register.write_text(text, encoding="utf-8")
    findings = gather_from_inbox(workspace, Settings(), Ledger(), {}).findings
    assert [finding.severity for finding in findings] == severities
    for finding in findings:
        assert (finding.code, finding.file) == ("register_notices", "operators.csv")
        assert words in finding.message("en")
        assert words in finding.message("de")
        assert "layout" not in finding.message("en")
