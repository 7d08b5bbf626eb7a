"""Where a kind's curve, cost and successor come from, and what happens to odd assets."""

from math import exp, nan

import pytest

import kenndaten
from kenndaten.errors import KenndatenError
from tests.network.cases import write_release
from tests.renewal.utilities import ASSETS, CABLE, PAPER, XLPE, close, study

AIF = kenndaten.load("aif-2005")
RENEWED = {"cable": {"replacement_eur": 1000}}


def test_a_releases_rate_has_its_joints_and_earth_faults_and_xlpe_has_two_generations():
    rows = [{}, {"subtype": "xlpe", "built": 1983}, {"subtype": "xlpe", "built": 1984}]
    found = study(rows, release=AIF, assets=RENEWED)
    rates = found.tables["ranking"].set_index("kind")["rate_per_a"]
    joints = 0.004737 + 0.000397  # AiF study 2005, Tables 12 and 13: EAS and VHA
    close(rates["cable/paper"], 0.00744 + 0.0024 + 0.007816 + 0.00109)
    close(rates["cable/xlpe_old"], (0.000436 + 0.000087) * exp(0.161723 * 42) + joints)
    close(rates["cable/xlpe_new"], (0.001209 + 0.000242) * exp(0.039746 * 41) + joints)
    kinds = found.tables["kinds"].set_index("kind")
    assert kinds.loc["cable/paper", "fault_eur"] == 3965  # Table 15
    assert kinds.loc["cable/xlpe_old", "successor"] == "cable/xlpe_new"


def test_keys_may_be_german_and_the_most_specific_one_wins():
    kinds = {
        "Kabel/Papiermasse": {"a_per_a": 0.5, "successor": "cable/xlpe_2030"},
        "cable": PAPER | {"b_per_a": 0},
        "cable/xlpe_2030": {"a_per_a": 0.001},
    }
    rows = [{}, {"subtype": "xlpe", "built": 2000}]
    years = study(rows, assets=kinds, strategies={"b": {"budget_eur_per_a": 500}}).tables["years"]
    close(years["faults"], [0.51, 0.011, 0.011])


def test_a_subtype_that_the_release_lacks_takes_all_subtypes_but_a_successor_does_not(tmp_path):
    fit = {"stream": "with_disturbance", "scenario": "maintained", "method": "likelihood"}
    fit |= {"ages": False, "mean_rate_per_a": 0.02, "n": 50}
    release = write_release(tmp_path, ageing=[CABLE | {"subtype": "all"} | fit])
    found = study([{}], release=release, assets={"cable": {"repair_eur": 1}})
    close(found.tables["years"]["faults"], [0.02] * 3)
    assert "takes that of all subtypes together" in " ".join(found.notices)
    kinds = {"cable": {"repair_eur": 1, "replacement_eur": 1, "successor": "cable/pvc"}}
    with pytest.raises(
        KenndatenError, match=r"cable/pvc, the successor of cable/paper: .*no curve"
    ):
        study([{}], release=release, assets=kinds)


@pytest.mark.parametrize(
    ("paper", "release", "message"),
    [
        ({"repair_eur": 1}, None, "cable/paper: It has no curve"),
        ({"failure_eur": 1}, AIF, "no curve for it in the stream end_of_life"),
        ({"a_per_a": 1}, None, "cost of a repair. State repair_eur"),
        ({"b_per_a": 0.1}, AIF, "without a_per_a"),
        (PAPER | {"b_per_a": 0.9}, None, "cable/paper: By age .* over a million"),
        (PAPER | {"failure_eur": 1}, None, "both repair_eur and failure_eur"),
        (PAPER | {"successor": "cable/xlpe_nwe"}, AIF, "not exist.*Did you mean 'cable/xlpe_new'"),
        (PAPER | {"successor": "wire"}, AIF, "'wire' does not exist"),
        (PAPER | {"successor": "circuit_breaker"}, AIF, "another unit"),
    ],
)
def test_a_kind_without_a_basis_is_refused_with_its_remedy(paper, release, message):
    with pytest.raises(KenndatenError, match=message):
        study([{}], release=release, assets={"cable/paper": paper})


def test_all_kinds_without_a_curve_are_named_at_once_beside_a_misspelt_key():
    with pytest.raises(KenndatenError, match=r"(?s)cable/paper: .*cable/pe: .*'cable/papier2'"):
        study([{}, {"subtype": "pe"}], assets={"cable/papier2": PAPER})


def test_an_asset_without_a_build_year_takes_the_median_of_its_kind_by_length():
    rows = [{"built": nan}, {"built": 1950}, {"built": 1960}, {"built": 1970, "amount": 3}]
    found = study(rows)
    row = found.tables["ranking"].set_index("asset_id").loc["A0"]
    assert (row["built"], row["built_assumed"]) == (1970, True)
    assert "built in 1970, the median of their kind: A0" in " ".join(found.notices)


def test_a_kind_without_any_build_year_needs_a_curve_that_is_free_of_age():
    found = study([{"built": nan}], assets={"cable": XLPE | {"b_per_a": 0}})
    close(found.tables["years"]["faults"], [0.002] * 3)
    assert "no asset has a build year" in " ".join(found.notices)
    with pytest.raises(KenndatenError, match=r"depends on the age: A0\. Fill in"):
        study([{"built": nan}])


def test_each_asset_that_is_not_in_the_ranking_has_a_note():
    rows = [{}, {"removed": 2020}, {"built": 2026}, {"location": "all"}, {"removed": 2027}]
    rows += [{"subtype": "xlpe", "built": 2025}]
    found = study(rows, assets=ASSETS | {"cable": {"b_per_a": 0}})
    assert found.tables["ranking"]["asset_id"].tolist() == ["A0"]
    notices = " ".join(found.notices)
    for text in (
        "by 2025: A1",
        "after 2025: A2",
        "sections: A3",
        "not renewed: A4",
        "d: cable/xlpe_new",
    ):
        assert text in notices
    faults = [2 * 0.01 * exp(1.8) + 0.002, 0.01 * exp(1.86) + 0.002 * exp(0.02)]
    close(found.tables["years"]["faults"].iloc[[0, 2]], faults)
