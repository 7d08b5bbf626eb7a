import pytest

from kenndaten.statistics.fit import fit_indices
from tests.statistics.frames import frame, measures, select

SOUTH = {"operator": "Süd"}
TWO = [{"customers": 1000, "installed_mva": 10}, SOUTH | {"customers": 3000, "installed_mva": 30}]
STAGE = {"customers": 100}


def fit(stages, networks=TWO):
    return fit_indices(frame("networks", networks), frame("interruptions", stages))


def index(fitted, definition="unplanned", basis="customers", level="all"):
    table = fitted.tables["indices"]
    (found,) = select(table, definition=definition, basis=basis, level=level).itertuples()
    return found


def test_restoration_stages_give_frequency_unavailability_and_duration():
    found = index(fit([{"customers": 150, "minutes": 20}, {"customers": 50, "minutes": 100}]))
    assert (found.n, found.frequency, found.unavailability_min) == (2, 0.2, 8)
    assert found.duration_min == 40


def test_each_definition_leaves_its_causes_out():
    causes = {"storm": 100, "feedback": 20, "force_majeure": 3}
    fitted = fit([{"cause": cause, "customers": n} for cause, n in causes.items()])
    found = [index(fitted, name).frequency for name in ("unplanned", "enwg", "disqual")]
    assert found == [0.123, 0.12, 0.1]


def test_each_level_refers_to_all_customers():
    fitted = fit([STAGE, {"customers": 10, "level": "lv"}])
    assert [index(fitted, level=at).frequency for at in ("mv", "lv", "all")] == [0.1, 0.01, 0.11]
    assert set(fitted.tables["indices"]["level"]) == {"mv", "lv", "all"}


def test_an_operator_that_sent_nothing_is_missing_and_does_not_dilute_the_indices():
    fitted = fit([STAGE])
    assert (index(fitted).frequency, index(fitted).operators) == (0.1, 1)
    assert fitted.missing.values.tolist() == [["Süd", 2024, "interruptions"]]


@pytest.mark.parametrize(
    ("stage", "reason"), [({"planned": True}, "planned"), ({"minutes": 3}, "short")]
)
def test_planned_and_short_rows_count_only_as_delivered(stage, reason):
    fitted = fit([STAGE, SOUTH | STAGE | stage])
    assert (index(fitted).n, index(fitted).frequency) == (1, 100 / 4000)
    assert measures(fitted) == {f"left_out_{reason}": 1}


def test_each_basis_refers_to_the_operators_that_gave_it():
    fitted = fit([STAGE, SOUTH | {"mva": 6}])
    assert (index(fitted).frequency, index(fitted, basis="mva").frequency) == (0.1, 0.2)


def test_an_operator_without_customers_is_left_out_with_a_warning():
    fitted = fit([STAGE, SOUTH | STAGE], [TWO[0], SOUTH])
    assert index(fitted).frequency == 0.1
    assert measures(fitted) == {"left_out_operator_without_customers": 1}
    (warning,) = fitted.warnings
    assert warning.startswith("Süd is left out of the indices by customers for 2024")


def test_networks_add_up_and_part_years_are_not_scaled():
    networks = [{"customers": 400, "months_observed": 6}, {"network": "B", "customers": 600}]
    assert index(fit([STAGE], networks)).frequency == 0.1


def test_stages_that_interrupted_nobody_give_no_duration():
    table = fit([{"customers": 0}]).tables["indices"]
    assert table["frequency"].tolist() == [0] * 6
    assert table["duration_min"].isna().all()
