"""Small untidy countries, fitted by the product and by plain loops."""

import math
import re
from itertools import product
from random import Random

import pandas as pd
import pytest

from tests.depth import list_seeds
from tests.statistics import oracle
from tests.statistics.frames import fit, indices_of, measures

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error::RuntimeWarning")]

ITEMS = [
    *product(["overhead_line", "multi_circuit_line"], [""]),
    *product(["cable"], ["", "paper", "xlpe"]),
    *product(["transformer", "station_bay"], ["", "pole"]),
    *product(["switchgear"], ["", "circuit_breaker", "busbar_section"]),
]
TYPES = [*oracle.SINGLE * 2, *oracle.PROTECTION, "MEM", "MEM", "COM", "SPS", "other", "other"]
CAUSES = ["storm", "excavation", "operator", "force_majeure", "feedback"]
RATE_FIGURES = ["rate_per_a", "rate_low_per_a", "rate_high_per_a"]
PROBABILITY_FIGURES = ["probability", "probability_low", "probability_high"]


def some_networks(random):
    return [
        {
            "operator": operator,
            "year": year,
            "network": network,
            "voltage_kv": random.choice([20, 20, 110]),
            "neutral": random.choice(["isolated", "compensated", "low_impedance"]),
            "galvanic_networks": random.choice([1, 3]),
            "months_observed": random.choice([12, 12, 4.5]),
            "no_disturbances": random.random() < 0.3,
            "customers": random.choice([None, 0, 700, 5000]),
            "installed_mva": random.choice([None, 12.5]),
        }
        for operator, year, network in product(["Nord", "Süd", "007"], [2021, 2024], "AB")
        if random.random() < 0.8
    ]


def some_country(seed, events=(0, 0, 3, 25)):
    random = Random(seed)
    networks, inventory, disturbances = some_networks(random), [], []
    for network in networks:
        where = {name: network[name] for name in ("operator", "year", "network")}
        for component, subtype in random.sample(ITEMS, 8):
            amount = random.choice([0, 2, 37.5, 400])
            inventory.append(where | {"component": component, "subtype": subtype, "amount": amount})
        for _ in range(random.choice(events)):
            component, subtype = random.choice([*ITEMS[2:], ITEMS[0], ITEMS[0], ("protection", "")])
            event = {
                "disturbance_id": str(random.randrange(15)),
                "failure_type": random.choice([*TYPES, "auto_reclosed", "self_extinguishing"]),
                "cause": random.choice(CAUSES),
                "component": component,
                "subtype": subtype,
                "outage_h": random.choice([None, 0, random.expovariate(1), random.uniform(0, 90)]),
                "effect": random.choice(["", "no_switching", *oracle.EFFECTS]),
                "fault_type": random.choice(["", "earth_fault", "short_circuit"]),
            }
            disturbances.append(where | event)
    return disturbances, inventory, networks


def some_stages(random):
    return [
        {
            "operator": random.choice(["Nord", "Süd", "007", "Fremd"]),
            "year": random.choice([2021, 2024]),
            "minutes": random.choice([1, 3, 3.01, 45, 600]),
            "planned": random.random() < 0.2,
            "cause": random.choice(CAUSES),
            "level": random.choice(["lv", "mv", "hv", "ehv"]),
        }
        | random.choice([{"customers": 40, "mva": 0.63}, {"customers": 7}, {"mva": 2.5}])
        for _ in range(random.randrange(60))
    ]


def assert_same(table, key, expected):
    found = table.set_index(key).to_dict("index")
    assert found.keys() == expected.keys()
    for row, figures in found.items():
        given = {name: value for name, value in figures.items() if pd.notna(value)}
        assert given == pytest.approx(expected[row], rel=1e-9), row


@pytest.fixture(scope="module", params=list_seeds(8))
def country(request):
    """A random country's rows, and their fit. A fit takes a second, so the tests share it."""
    rows = some_country(request.param, events=(0, 0, 3, 25, 400))
    return rows, fit(*rows)


def test_parameters_equal_those_of_plain_loops(country):
    (disturbances, inventory, networks), fitted = country
    table = fitted.tables["parameters"].query("part == 'all'")
    key = ["voltage_kv", "neutral", "failure_model", "component", "subtype"]
    figures = ["n", "exposure", *RATE_FIGURES, *PROBABILITY_FIGURES, "duration_h", "operators"]
    expected = oracle.parameters(networks, inventory, disturbances)
    assert_same(table[key + figures], key, expected)


@pytest.mark.parametrize("seed", list_seeds(10))
def test_indices_equal_those_of_plain_loops(seed):
    random = Random(seed)
    networks = some_networks(random)
    stages = [{"customers": None, "mva": None} | stage for stage in some_stages(random)]
    fitted = indices_of(networks, stages)
    key = ["year", "definition", "basis", "level"]
    assert_same(fitted.tables["indices"], key, oracle.indices(networks, stages))
    for operator in ("Nord", "Süd", "007", "Fremd"):
        own = fitted.private["indices"].query("operator == @operator").assign(operators=1)
        tables = ([r for r in rows if r["operator"] == operator] for rows in (networks, stages))
        alone = oracle.indices(*tables)
        assert_same(own.drop(columns="operator"), key, alone)


def test_every_row_is_either_counted_once_or_left_out_for_one_reason(country):
    (disturbances, _, _), fitted = country
    counted = fitted.tables["parameters"].query(
        "part == 'all' and failure_model != 'UNE' "
        "and (subtype == 'all' or component == 'switchgear')"
    )
    left_out = sum(n for measure, n in measures(fitted).items() if measure.startswith("left_out"))
    assert counted["n"].sum() + left_out == len(disturbances)


def test_the_order_of_rows_changes_nothing(country):
    tables, first = country
    second = fit(*(Random(0).sample(rows, len(rows)) for rows in tables))
    for name, table in (first.tables | first.private).items():
        pd.testing.assert_frame_equal(
            table, (second.tables | second.private)[name], check_exact=True
        )
    pd.testing.assert_frame_equal(first.quality, second.quality)
    assert first.warnings == second.warnings


def test_each_planning_figure_lies_in_its_bounds_or_is_blank_for_a_reason(country):
    table = country[1].tables["planning"]
    for row in table.itertuples():
        caveats = str(row.caveat)
        if pd.isna(row.probability):
            assert 0 <= row.rate_low_per_a <= row.rate_per_a < row.rate_high_per_a < math.inf
            has_range = 0 <= row.network_low_per_a < row.network_high_per_a < math.inf
            assert has_range != bool(re.search("no_events|few_events|few_operators", caveats))
        has_bounds = 0 < row.duration_low_h < row.duration_h < row.duration_high_h < math.inf
        assert has_bounds != bool(re.search("no_events|few_outage_times", caveats))
