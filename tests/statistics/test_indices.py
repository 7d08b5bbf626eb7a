import pytest

from tests.statistics.frames import indices_of, measures, select

SOUTH = {"operator": "Süd"}
TWO = [{"customers": 1000, "installed_mva": 10}, SOUTH | {"customers": 3000, "installed_mva": 30}]
STAGE = {"customers": 100}


def fit(stages, networks=TWO):
    return indices_of(networks, stages)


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


def test_an_operator_that_sent_nothing_does_not_dilute_the_indices():
    fitted = fit([STAGE])
    assert (index(fitted).frequency, index(fitted).operators) == (0.1, 1)


@pytest.mark.parametrize(
    ("says", "customers"),
    [
        ({"no_disturbances": True}, 4000),
        ({"no_interruptions": True}, 4000),
        ({"no_disturbances": True, "no_interruptions": False}, 1000),
    ],
)
def test_a_quiet_network_counts_with_its_customers(says, customers):
    silent = SOUTH | {"network": "B", "customers": 7}
    assert index(fit([STAGE], [TWO[0], TWO[1] | says, silent])).frequency == 100 / customers


def test_delivered_products_are_the_truth_for_unavailability():
    found = index(fit([STAGE | {"minutes": 90, "customer_minutes": 3000}, STAGE]))
    assert (found.frequency, found.unavailability_min) == (0.2, 9)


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


def test_an_operator_without_customers_is_left_out():
    fitted = fit([STAGE, SOUTH | STAGE], [TWO[0], SOUTH])
    assert index(fitted).frequency == 0.1
    assert measures(fitted) == {"left_out_operator_without_customers": 1}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("months", "customers"),
    [
        pytest.param([6], 1000, id="one part year"),
        pytest.param([6, 12], 2000, id="a new network"),
        pytest.param([9, 9, 9, 9], 4000, id="an operator that joins in April"),
        pytest.param([6, 6], 1000, id="a conversion"),
        pytest.param([4.5, 7.5, 3, 12], 3000, id="a conversion among others"),
        pytest.param([3, 4, 5], 1000, id="two conversions"),
    ],
)
def test_rows_that_make_up_a_year_share_its_customers(months, customers):
    networks = [
        {"network": str(no), "customers": 1000, "months_observed": each}
        for no, each in enumerate(months)
    ]
    assert index(fit([STAGE], networks)).frequency == pytest.approx(100 / customers)


def test_stages_that_interrupted_nobody_give_no_duration():
    table = fit([{"customers": 0}]).tables["indices"]
    assert table["frequency"].tolist() == [0] * 6
    assert table["duration_min"].isna().all()


def test_the_customers_total_is_low_voltage_by_customers_plus_medium_voltage_by_mva():
    low = {"level": "lv", "customers": 50, "mva": 9, "minutes": 100}
    medium = {"customers": 999, "mva": 2, "minutes": 40}
    stages = [low, medium, medium | {"cause": "force_majeure"}, medium | {"year": 2023}]
    totals = fit(stages, [*TWO, TWO[0] | {"year": 2023}]).tables["customer_totals"]
    assert totals[["year", "definition"]].values.tolist() == [
        [2024, name] for name in ("disqual", "enwg", "unplanned")
    ]
    figures = totals[["frequency", "unavailability_min", "duration_min"]]
    assert figures.iloc[1].tolist() == pytest.approx([0.05 + 0.2, 5 + 8, 13 / 0.25])
    assert figures.iloc[2].tolist() == pytest.approx([0.45, 21, 21 / 0.45])
