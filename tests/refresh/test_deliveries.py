"""What a later file replaces, what counts once, and the slips that stop a run."""

import io

import pandas as pd
import pytest

from kenndaten.errors import KenndatenError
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

FILES = small_year()
COUNTS = "SELECT operator, year, count(*) FROM disturbances GROUP BY ALL ORDER BY ALL"


def rows_of(name, *containing):
    header, *rows = FILES[name].splitlines(keepends=True)
    return header + "".join(row for row in rows if all(part in row for part in containing))


def refusal(workspace):
    before = kept_state(workspace)
    with pytest.raises(KenndatenError) as error:
        refresh(workspace)
    assert kept_state(workspace) == before
    return str(error.value)


def test_emptying_the_inbox_loses_nothing(published):
    empty_inbox(published)
    assert refresh(published) == "2024.1"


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
    empty_inbox(published)
    take_in(published)
    assert stored(published, COUNTS) == expected


def test_an_earlier_file_that_is_put_back_counts_again(published):
    deliver(published, {"inventory.csv": FILES["inventory.csv"].replace(",400", ",500")})
    take_in(published)
    deliver(published, {"inventory.csv": FILES["inventory.csv"]})
    take_in(published)
    assert stored(published, "SELECT sum(amount) FROM inventory") == [(1400,)]


def test_copies_of_files_count_once_whatever_their_format(published):
    copies = {f"copy/{n}": text.replace(",", ";").encode("utf-16") for n, text in FILES.items()}
    deliver(published, copies | {f"same/{name}": text for name, text in FILES.items()})
    assert refresh(published) == "2024.1"


def test_equal_rows_within_a_file_without_a_key_all_count(tmp_path):
    twice = FILES["interruptions.csv"] + FILES["interruptions.csv"].splitlines()[1]
    workspace = new_workspace(tmp_path, FILES | {"interruptions.csv": twice, "copy.csv": twice})
    take_in(workspace)
    assert stored(workspace, "SELECT count(*) FROM interruptions") == [(6,)]


def test_one_key_with_two_contents_names_both_places(published):
    deliver(published, {"more.csv": rows_of("disturbances.csv", "Süd").replace(",20,", ",21,")})
    message = refusal(published)
    assert "disturbances.csv, row 8" in message
    assert "more.csv, row 2" in message
    assert "outage_h is '20' in one and '21'" in message


def test_a_corrected_list_beside_the_old_one_stops_the_run_even_with_replace(published):
    deliver(published, {"corrected.csv": FILES["interruptions.csv"].replace(",90,", ",95,")})
    assert "corrected.csv" in refusal(published)
    with pytest.raises(KenndatenError, match="error list_twice"):
        take_in(published, replace=True)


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


def stored_stages(workspace):
    return stored(workspace, "SELECT operator, count(*) FROM interruptions GROUP BY 1 ORDER BY 1")


def test_a_copied_sheet_counts_once_and_a_workbook_equals_its_rows_in_one_file(tmp_path):
    both_years = stages() + "\n" + stages(year=2023).partition("\n")[2]
    files = {"a.xlsx": workbook(stages(), stages(), stages(year=2023)), "b.csv": both_years}
    workspace = new_workspace(tmp_path, files)
    take_in(workspace)
    assert stored_stages(workspace) == [("Nord", 12)]


def test_a_corrected_sheet_beside_the_old_one_stops_the_run(tmp_path):
    book = workbook(stages(), stages().replace("mv,5", "mv,50"))
    with pytest.raises(KenndatenError, match=r"list_twice: a\.xlsx, sheet L1"):
        take_in(new_workspace(tmp_path, {"a.xlsx": book}))


def test_a_list_that_was_corrected_in_every_row_stops_the_run(tmp_path):
    workspace = new_workspace(tmp_path, {"a.csv": stages(), "b.csv": stages(minutes=40)})
    with pytest.raises(KenndatenError, match="list_twice"):
        take_in(workspace)


def test_an_alias_lets_the_later_delivery_count_for_as_long_as_it_stands(tmp_path):
    workspace = new_workspace(tmp_path, {"a.csv": stages("Süd")})
    take_in(workspace)
    empty_inbox(workspace)
    deliver(workspace, {"b.csv": stages("Sued", minutes=40)})
    take_in(workspace)
    empty_inbox(workspace)
    workspace.settings.write_text("operator_aliases: {Sued: Süd}", encoding="utf-8")
    take_in(workspace)
    assert stored(workspace, "SELECT count(*), min(minutes) FROM interruptions") == [(6, 40)]
    workspace.settings.write_text("")
    take_in(workspace)
    assert stored_stages(workspace) == [("Sued", 6), ("Süd", 6)]
