"""What a later file replaces, what counts once, and the slips that stop a run."""

import io

import pandas as pd
import pytest

from kenndaten.errors import KenndatenError
from kenndaten.intake.ledger_file import read_ledger
from tests.workspaces import (
    deliver,
    empty_inbox,
    kept_state,
    new_workspace,
    refresh,
    small_year,
    stored,
    take_in,
)

pytestmark = pytest.mark.slow
FILES = small_year()
COUNTS = "SELECT operator, year, count(*) FROM disturbances GROUP BY ALL ORDER BY ALL"


def rows_of(name, *containing):
    header, *rows = FILES[name].splitlines(keepends=True)
    return header + "".join(row for row in rows if all(part in row for part in containing))


def refusal(workspace):
    before = kept_state(workspace)
    with pytest.raises(KenndatenError) as error:
        take_in(workspace)
    assert kept_state(workspace) == before
    return str(error.value)


def test_the_inbox_is_never_changed(published):
    assert {path.name: path.read_text("utf-8") for path in published.inbox.iterdir()} == FILES


def test_a_new_file_replaces_its_units_and_no_others(published):
    empty_inbox(published)
    two_of_three = rows_of("disturbances.csv", "Nord", "2024-").rsplit("Nord", 1)[0]
    deliver(published, {"late.csv": two_of_three})
    refresh(published)
    expected = [("Nord", 2023, 3), ("Nord", 2024, 2), ("Süd", 2024, 1)]
    assert stored(published, COUNTS) == expected
    summary = published.summary.read_text(encoding="utf-8")
    assert "disturbances of Nord for 2024: 3 rows from disturbances.csv" in summary
    assert "now 2 rows from late.csv" in summary


def test_copies_of_files_count_once_whatever_their_format(published):
    copies = {f"copy/{n}": text.replace(",", ";").encode("utf-16") for n, text in FILES.items()}
    deliver(published, copies | {f"same/{name}": text for name, text in FILES.items()})
    assert refresh(published) == "2024.1"


def test_one_key_with_two_contents_names_both_places(published):
    deliver(published, {"more.csv": rows_of("disturbances.csv", "Süd").replace(",20,", ",21,")})
    message = refusal(published)
    assert "disturbances.csv, row 8" in message
    assert "more.csv, row 2" in message
    assert "outage_h is '20' in one and '21'" in message


def test_a_stray_row_does_not_wipe_out_its_year_unless_that_is_meant(published):
    empty_inbox(published)
    stray = rows_of("disturbances.csv", "2023-03-04").replace("2023-03-04", "2023-12-31")
    deliver(published, {"stray.csv": stray})
    message = refusal(published)
    assert "stray.csv" in message
    assert "--replace" in message
    take_in(published, replace=True)
    assert ("Nord", 2023, 1) in stored(published, COUNTS)


def test_stored_events_keep_their_network_unless_that_is_meant(published):
    empty_inbox(published)
    renamed = {
        n: rows_of(n, "Süd").replace(",A,", ",B,") for n in ("networks.csv", "inventory.csv")
    }
    deliver(published, {f"new-{name}": text for name, text in renamed.items()})
    message = refusal(published)
    assert "new-networks.csv" in message
    assert "--replace" in message
    take_in(published, replace=True)
    assert stored(published, COUNTS) == [("Nord", 2023, 3), ("Nord", 2024, 3)]
    take_in(published)  # once it was meant, it stops no later run


def test_an_alias_joins_two_spellings_also_of_archived_files(tmp_path):
    sued = FILES["interruptions.csv"].replace("Süd", "Sued")
    workspace = new_workspace(tmp_path, FILES | {"interruptions.csv": sued})
    assert any(f.code == "similar_names" for f in take_in(workspace).findings)
    empty_inbox(workspace)
    with workspace.settings.open("a", encoding="utf-8") as settings:
        settings.write("operator_aliases: {Sued: Süd}\n")
    take_in(workspace)
    operators = stored(workspace, "SELECT DISTINCT operator FROM interruptions ORDER BY 1")
    assert operators == [("Nord",), ("Süd",)]


def test_an_archived_file_that_was_changed_is_not_used(published):
    empty_inbox(published)
    for path in published.archive.glob("*.csv"):
        path.write_bytes(path.read_bytes().replace(b",400", b",900"))
    assert "delivered as inventory.csv" in refusal(published)
    deliver(published, FILES)
    assert refresh(published) == "2024.1"


def test_other_files_are_named_and_lock_files_are_not(published):
    deliver(published, {"letter.pdf": b"%PDF", "~$book.xlsx": b"x", ".DS_Store": b"x"})
    notices = " ".join(map(str, take_in(published).findings))
    assert "letter.pdf" in notices
    assert "book.xlsx" not in notices
    assert "DS_Store" not in notices


def stages(operator="Nord", minutes=30, year=2024):
    rows = [
        f"{operator},{year}-{2 * n + 1:02}-{year - 2010 + n} 08:00,{minutes},false,other,mv,{n}"
        for n in range(6)
    ]
    return "\n".join(["operator,start,minutes,planned,cause,level,customers", *rows])


def workbook(*texts):
    book = io.BytesIO()
    with pd.ExcelWriter(book) as writer:
        for number, text in enumerate(texts):
            pd.read_csv(io.StringIO(text)).to_excel(writer, sheet_name=f"L{number}", index=False)
    return book.getvalue()


@pytest.fixture(scope="module")
def lists(tmp_path_factory):
    """One run with --replace. Each operator sends its lists as it is named for, in its own year."""
    sheets = [stages("Copies"), stages("Copies"), stages("Copies", year=2023)]
    twins = stages("Twins", year=2022)
    twins += "\n" + twins.splitlines()[1]
    sheet = stages("Sheet", year=2021)
    files = {
        "a.xlsx": workbook(*sheets),
        "b.csv": sheets[0] + "\n" + sheets[2].partition("\n")[2],
        "twins.csv": twins,
        "twins-again.csv": twins,
        "sheet.xlsx": workbook(sheet, sheet.replace("mv,5", "mv,50")),
        "old.csv": stages("Corrected", year=2020),
        "corrected.csv": stages("Corrected", minutes=40, year=2020),
    }
    workspace = new_workspace(tmp_path_factory.mktemp("lists"), files)
    with pytest.raises(KenndatenError) as error:
        take_in(workspace, replace=True)
    counted = read_ledger(workspace.ledger).counted
    return str(error.value), {delivery[1:]: each.rows for delivery, each in counted.items()}


def test_a_copied_sheet_counts_once_and_a_workbook_equals_its_rows_in_one_file(lists):
    assert lists[1]["Copies", 2024] == lists[1]["Copies", 2023] == 6


def test_equal_rows_within_a_file_without_a_key_all_count(lists):
    assert lists[1]["Twins", 2022] == 7


def test_a_corrected_sheet_or_file_beside_the_old_one_stops_the_run_even_with_replace(lists):
    assert "error list_twice: sheet.xlsx, sheet L1" in lists[0]
    assert "error list_twice: old.csv" in lists[0]
