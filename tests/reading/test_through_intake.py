"""What the reader and the intake decide together."""

from textwrap import dedent

import pandas as pd
import pytest

from kenndaten.errors import KenndatenError
from tests.reading.files import INVENTORY, interruptions
from tests.workspaces import new_workspace, stored, take_in

pytestmark = pytest.mark.slow
NETWORKS = "operator;year;network;voltage_kv;neutral;customers\nNord;2024;01;20;isolated;1000\n"


def test_a_refusal_ends_in_the_lines_of_a_layout_that_settles_it(tmp_path):
    ends = ["2024-03-04 11:15", "2042-03-04 11:15"]
    stops = interruptions(planned=["x", ""], minutes=["", ""], end=ends)
    workspace = new_workspace(tmp_path, {"n.csv": NETWORKS, "u.csv": stops})
    with pytest.raises(KenndatenError):
        take_in(workspace)
    message = pd.read_csv(workspace.findings).set_index("code").loc["too_many_bad_rows", "message"]
    assert "column end, value '2042-03-04 11:15:00': the end lies 6,574 days after" in message
    assert "column minutes" not in message
    (workspace.root / "layouts" / "u.yaml").write_text(dedent(message.split(":\n", 1)[1]))
    (workspace.inbox / "u.csv").write_text(stops.replace("2042", "2024"))
    take_in(workspace)
    query = "SELECT planned, minutes FROM interruptions ORDER BY ALL"
    assert stored(workspace, query) == [(False, 60), (True, 60)]


def test_equal_amounts_of_different_parts_in_two_files_are_doubted(tmp_path):
    def stock(*parts):
        rows = (f"Nord;2024;01;transformer;12;{part}\n" for part in parts)
        return f"{INVENTORY};Ortsteil\n{''.join(rows)}"

    files = {"a.csv": stock("A", "B"), "b.csv": stock("B", "A"), "c.csv": stock("C", "D")}
    intake = take_in(new_workspace(tmp_path, {"n.csv": NETWORKS, **files}))
    (doubt,) = (f for f in intake.findings if f.code == "amounts_in_two_files")
    assert (doubt.file, doubt.is_open) == ("c.csv", True)
    assert "('Ortsteil')" in doubt.message()


def test_routine_rows_count_for_each_operator_and_only_the_wrong_end_is_lost(tmp_path):
    starts = [f"2024-05-{day:02} 10:00" for day in range(1, 21)] * 2
    ends = [start.replace("10:", "11:") for start in starts[:-1]] + ["2042-05-20 11:00"]
    stops = interruptions(operator=["Nord"] * 20 + ["Süd"] * 20, start=starts, end=ends, minutes="")
    networks = NETWORKS + "Süd;2024;01;10;isolated;700\n"
    workspace = new_workspace(tmp_path, {"n.csv": networks, "u.csv": stops}, max_rejected_share=0.1)
    take_in(workspace)
    assert stored(workspace, "SELECT count(*), max(minutes) FROM interruptions") == [(39, 60)]


def test_a_network_in_another_letter_case_is_the_same_unless_both_are_listed(tmp_path):
    networks = NETWORKS.replace("01", "Ost") + "".join(
        f"{operator};{year};{name};20;isolated;1000\n"
        for operator, year, name in [("Nord", 2023, "OST"), ("Süd", 2024, "a"), ("Süd", 2024, "A")]
    )
    stops = interruptions(operator=["Nord", "Süd", "Süd"], network=["ost", "a", "A"])
    workspace = new_workspace(tmp_path, {"n.csv": networks, "u.csv": stops})
    notes = [f.message() for f in take_in(workspace).findings if f.code == "network_respelt"]
    assert "'ost' counts as 'OST'" in " ".join(notes)
    for table in ("networks", "interruptions"):
        names = stored(workspace, f"SELECT DISTINCT operator, network FROM {table} ORDER BY ALL")
        assert names == [("Nord", "OST"), ("Süd", "A"), ("Süd", "a")]
