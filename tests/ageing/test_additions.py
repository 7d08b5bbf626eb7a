"""Joints and terminations, for each km of cable."""

import pytest

from tests.ageing.records import CABLE, UNDISTURBING, fit, row, rows

JOINT = {"subsystem": "cable", "location": "joint"}
TERMINATION = {"subsystem": "cable", "location": "termination"}
PAPER = CABLE | {"subtype": "paper"}  # 500 km·a
XLPE = CABLE | {"subtype": "xlpe", "built_from": 1990, "built_to": 1994, "amount": 300}  # 1,500
B = {"operator": "B"}


def rates(fitted, stream="EAS"):
    table = fitted.tables["additions"]
    return table[table["stream"] == stream].set_index("subtype")["rate_per_a"].to_dict()


@pytest.mark.slow
def test_joints_and_terminations_count_for_each_km_in_their_stream():
    damages = [*[JOINT] * 3, TERMINATION, JOINT | {"effect": "short_term"}, JOINT | UNDISTURBING]
    fitted = fit([*damages, JOINT | {"year": 2005}], [PAPER, XLPE])
    assert rates(fitted) == pytest.approx(dict.fromkeys(("all", "paper", "xlpe_new"), 4 / 2000))
    assert (rates(fitted, "VHA")["all"], rates(fitted, "UHA")["all"]) == (1 / 2000, 0)
    assert row(fitted).n == 0
    assert fitted.quality["count"].tolist() == [1]  # the one without a disturbance


def test_a_protocol_that_tells_the_insulation_counts_for_those_cables():
    damages = [
        JOINT | {"cable_system": "paper", "subtype": "heat_shrink"},
        JOINT | {"subtype": "wet_paper"},
        JOINT | {"subtype": "slip_on"},
        *[JOINT | {"subtype": "heat_shrink", "function_type": "transition_joint"}] * 4,
    ]
    expected = {"all": 7 / 2000, "paper": 3 / 500, "xlpe_new": 4 / 1500}
    assert rates(fit(damages, [PAPER, XLPE])) == pytest.approx(expected)


@pytest.mark.slow
@pytest.mark.parametrize(
    "other_row",
    [JOINT, {"subsystem": "cable", "location": "all", "locations_not_recorded": "Muffe"}],
    ids=["has a population of joints", "does not record joints"],
)
def test_an_operator_gives_no_km_for_joints_if_it(other_row):
    damages = [JOINT, JOINT | B, TERMINATION, TERMINATION | B]
    found = row(fit(damages, [CABLE, CABLE | B, other_row | B]), "additions", stream="EAS")
    assert (found.rate_per_a, found.n, found.operators) == (1 / 500 + 2 / 1000, 3, 1)


def test_without_a_length_of_cable_there_is_no_rate():
    assert rows(fit([JOINT], [{}]), "additions", stream="EAS").empty
