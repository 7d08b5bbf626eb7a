"""Pencil cases. The first line of the feeder S, A, B, C, D fails once a year, for 300 min."""

from itertools import pairwise

import pytest

from tests.network.cases import HEADER, close, studied

COLUMNS = f"{HEADER},rate_per_a,duration_h,capacity_kva"
FEEDER = [
    "SA,S,A,breaker,switch,,1,5,",
    *(f"{a}{b},{a},{b},switch,switch,,0,0," for a, b in pairwise("ABCD")),
]


def tie(node, capacity_kva="", source="S"):
    device = "breaker" if source == "S" else "switch"
    return f"T{node},{source},{node},{device},switch,to,0,0,{capacity_kva}"


def study_of(rows, peaks=None, **options):
    peaks = dict.fromkeys("ABCD", 100) | (peaks or {})
    loads = [{"node": node, "peak_kva": kva} for node, kva in peaks.items()]
    return studied("\n".join([COLUMNS, *rows]), loads, **options)


def waiting(study):
    points = study.tables["load_points"]
    return "".join(points["node"][points["unavailability_min_per_a"] == 300])


@pytest.mark.parametrize(
    ("ties", "expected"),
    [
        ([tie("D", 400)], ""),
        ([tie("D", 399)], "A"),
        ([tie("D", 250)], "AB"),
        ([tie("D", 0)], "ABCD"),
        ([tie("A", 200), tie("D", 200)], ""),
        ([tie("B", 200), tie("D", 200)], ""),
        ([tie("C", 200), tie("D", 100)], "A"),
        ([tie("B", 100), tie("D", 400)], ""),  # the weak tie must not bar the way to A
    ],
)
def test_zones_are_restored_nearest_first_as_far_as_the_ties_carry(ties, expected):
    assert waiting(study_of([*FEEDER, *ties])) == expected


def test_a_small_load_behind_a_zone_that_is_too_large_waits_too():
    assert waiting(study_of([*FEEDER, tie("D", 300)], {"C": 250, "A": 1})) == "ABC"


def test_loads_with_no_switch_between_them_are_restored_together_or_not_at_all():
    rows = [row.replace("B,C,switch,switch", "B,C,fuse,") for row in FEEDER]
    assert waiting(study_of([*rows, tie("D", 250)])) == "ABC"


def test_the_helping_feeder_carries_its_own_load_too_and_its_weak_branch_is_named():
    study = study_of([*FEEDER, "SH,S,H,breaker,switch,,0,0,700", tie("D", 1000, "H")], {"H": 500})
    assert waiting(study) == "AB"
    assert study.tables["limits"].to_numpy().tolist() == [["SH", 700, 800, 1]]


def test_two_ties_share_the_capacity_of_the_feeder_behind_them():
    ties = [tie("A", source="H"), tie("D", source="H")]
    assert len(waiting(study_of([*FEEDER, "SH,S,H,breaker,switch,,0,0,300", *ties]))) == 1


def test_a_branch_of_the_dark_feeder_can_limit():
    rows = [row + "150" * row.startswith("CD") for row in FEEDER]
    study = study_of([*rows, tie("D")])
    assert (waiting(study), study.tables["limits"]["branch"].tolist()) == ("AB", ["CD"])


def test_a_zone_too_large_for_the_remote_stage_is_divided_by_hand():
    points = study_of([*FEEDER, tie("D", 250)], remote_nodes=["A", "D"]).tables["load_points"]
    close(points["unavailability_min_per_a"], [300, 300, 90, 4])


@pytest.mark.parametrize(
    ("rows", "peaks", "notice"),
    [
        ([*FEEDER, tie("D", 1)], dict.fromkeys("ABCD"), "no load has peak_kva"),
        ([*FEEDER, tie("D")], {}, "no branch has capacity_kva"),
        ([FEEDER[0] + "399", *FEEDER[1:]], {}, "above their capacity_kva: 'SA'"),
    ],
)
def test_limits_that_cannot_be_meant_are_pointed_out(rows, peaks, notice):
    assert notice in study_of(rows, peaks).notices[0]
