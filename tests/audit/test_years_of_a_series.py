"""Most years are right, one cause is one finding, and what later years confirm is a note."""

from datetime import datetime

import pytest

from tests.audit.rounds import Round, events

# An operator's km up to 2024, its yearly events, and the expected findings with their years.
CASES = {
    "peak": ([800, 800, 1600, 800, 800], 0, [("doubt", "stock_jumps", 2022)]),
    "two peaks": (
        [800, 800, 400, 800, 400, 800, 800],
        0,
        [("doubt", "stock_jumps", 2020), ("doubt", "stock_jumps", 2022)],
    ),
    "error sent twice": ([800, 800, 400, 400, 800, 800], 0, [("doubt", "stock_jumps", 2021)]),
    "sale": ([800, 800, 300, 300, 300], 0, [("note", "stock_jumps", 2022)]),
    "sale of nearly all": ([800, 800, 6, 6, 6], 0, [("note", "stock_jumps", 2022)]),
    "sale in this year": ([800, 800, 800, 5], 0, [("doubt", "stock_jumps", 2024)]),
    "lost decimal mark": ([8.5, 8.5, 8.5, 850], 0, [("error", "stock_off_scale", 2024)]),
    "events fit the wrong year": ([8, 8, 1200, 8, 8], 1, [("error", "stock_off_scale", 2022)]),
    "metres from then on": ([80, 80, 8e4, 8e4, 8e4], 2, [("error", "stock_off_scale", 2022)]),
    "metres until then": ([8e4, 8e4, 8e4, 80], 2, [("error", "stock_off_scale", 2021)]),
    "lasting error": ([3e3] * 4 + [9e3] * 2, 60, [("doubt", "stock_jumps", 2023)]),
    "gap": ([80, None, 80, 80], 0, [("doubt", "operator_missing", 2022)]),
    "left": ([80, 80, None, None], 0, [("note", "operator_missing", 2023)]),
    "late": ([80, 80, 80, None], 0, [("doubt", "operator_missing", 2024)]),
}


@pytest.fixture(scope="module")
def findings():
    round_ = Round()
    for operator, (lengths, n, _) in CASES.items():
        for year, km in enumerate(lengths, start=2025 - len(lengths)):
            if km:
                # An operator without events is too small to be asked for them.
                component = "cable" if n else "multi_circuit_line"
                stock = [{"amount": km, "component": component, "subtype": None}]
                network = {"no_disturbances": not n, "customers": None, "installed_mva": None}
                tables = {"networks": [network], "inventory": stock, "without": ["interruptions"]}
                round_.send_year(operator, year, n, **tables)
    return round_.findings()


@pytest.mark.parametrize("operator", CASES)
def test_a_series_of_lengths_gives_one_finding_for_each_cause(findings, operator):
    found = [(f.severity, f.code, f.year) for f in findings if f.operator == operator]
    assert found == CASES[operator][2]


def test_an_error_that_lasts_names_all_its_years_and_rows(findings):
    (found,) = (each for each in findings if each.operator == "metres from then on")
    assert found.values["years"] == [2022, 2023, 2024]
    assert len(found.values["source_rows"]) == 3
    assert found.values["evidence"] == [
        {"table": "inventory", "operator": "metres from then on", "year": 2021}
    ]


@pytest.mark.slow
def test_only_many_events_in_one_second_of_a_day_are_doubted():
    def with_starts(name, starts):
        rows = events("disturbances", 60, name)
        for row, start in zip(rows[20:], starts, strict=False):
            row["start"] = datetime(2024, 5, 6, *start)
        return rows

    shifted = events("disturbances", 60, "shifted dates")
    lists = {
        "load": with_starts("load", [(15, 38, 26)] * 12),
        "few": with_starts("few", [(15, 38, 26)] * 4),
        "midnight": with_starts("midnight", [(0,)] * 12),
        "storm by the hour": with_starts("storm", [(14,)] * 4 + [(15,)] * 12 + [(16,)] * 4),
        "shifted dates": [
            row | {"start": row["start"].replace(hour=22, minute=0)}
            for row in with_starts("shifted", [(22,)] * 12)[:32] + shifted[32:]
        ],
    }
    round_ = Round()
    for operator, rows in lists.items():
        round_.send_year(operator, n=60, disturbances=rows)
    (found,) = (each for each in round_.findings() if each.code == "events_in_one_second")
    assert (found.operator, found.row, found.values["n"]) == ("load", 22, 12)


@pytest.mark.slow
def test_a_file_that_calls_every_year_quiet_gives_one_note():
    round_ = Round()
    for operator in "abcde":
        round_.send_year(operator, without=["networks"])
    rows = [{"operator": operator, "no_disturbances": True} for operator in "abcde"]
    (found,) = round_.send("networks", "a", rows, file="networks.csv").findings()
    assert (found.severity, found.code, found.values["n_rows"]) == ("note", "quiet_but_sent", 100)
