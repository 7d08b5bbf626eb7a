import numpy as np
import pandas as pd
import pytest
from scipy.stats import linregress

from kenndaten.demo.tables import synthetic_tables
from kenndaten.schemas import load_input_tables

NAMES = ["networks", "inventory", "disturbances", "interruptions", "weather"]
NETWORK_YEAR = ["operator", "year", "network"]
DISTURBANCE = ["operator", "year", "disturbance_id"]


def all_in(rows, others, columns):
    return (
        pd.MultiIndex.from_frame(rows[columns])
        .isin(pd.MultiIndex.from_frame(others[columns]))
        .all()
    )


@pytest.mark.parametrize("name", NAMES)
def test_cells_and_keys_obey_the_schema(tables, name):
    frame, table = tables[name], load_input_tables()[name]
    assert list(frame.columns) == [n for n, c in table.columns.items() if c.required or n in frame]
    assert not table.key or not frame.duplicated(list(table.key)).any()
    for column in map(table.columns.get, frame):
        values = frame[column.name]
        given = values[values != ""] if column.is_text else values.dropna()
        assert not column.required or len(given) == len(frame), column.name
        assert not column.codes or given.isin(list(column.codes)).all(), column.name
        if column.type in ("integer", "number"):
            assert given.between(column.minimum or 0, column.maximum).all(), column.name


def test_events_have_their_network_stock_and_disturbance(tables):
    disturbances, interruptions = tables["disturbances"], tables["interruptions"]
    on_stock = disturbances[disturbances["component"] != "protection"]
    assert all_in(on_stock, tables["inventory"], [*NETWORK_YEAR, "component"])
    assert all_in(disturbances, tables["networks"], NETWORK_YEAR)
    assert all_in(interruptions, tables["networks"], NETWORK_YEAR)
    caused = interruptions[interruptions["disturbance_id"] != ""]
    assert all_in(caused, disturbances, [*DISTURBANCE, "network", "start", "cause"])
    assert caused.duplicated(DISTURBANCE).any()


def test_dependent_failures_are_further_locations_of_one_disturbance(tables):
    rows = tables["disturbances"]
    is_dependent = rows["failure_type"].isin(["MEM", "SVS", "LVS", "SUE"])
    assert is_dependent.tolist() == (rows["location_no"] > 1).tolist()
    assert (rows.groupby(DISTURBANCE)[["network", "start", "cause"]].nunique() == 1).all(axis=None)


def test_events_lie_within_the_observed_months(tables):
    rows = tables["disturbances"].merge(tables["networks"], on=NETWORK_YEAR)
    assert (rows["months_observed"] < 12).any()
    assert (rows["start"].dt.year == rows["year"]).all()
    assert (rows["start"].dt.month <= rows["months_observed"]).all()


def test_operators_are_plainly_invented_and_unequal_and_one_joins_late(tables):
    networks = tables["networks"]
    assert networks["operator"].str.startswith("Synthetisch ").all()
    assert networks.groupby("operator")["year"].min().value_counts().to_dict() == {
        2004: 35,
        2007: 1,
    }
    customers = networks[networks["customers"].notna()].groupby("operator")["customers"].sum()
    assert customers.max() > 100 * customers.min()
    assert networks["no_disturbances"].any()


def test_xlpe_replaces_paper(tables):
    stock = tables["inventory"].query("operator == 'Synthetisch 01 Nord'")
    km = stock.pivot_table(index="year", columns="subtype", values="amount", aggfunc="sum")
    assert (km["paper"].diff().dropna() < 0).all()
    assert (km["xlpe"].diff().dropna() > 0).all()


@pytest.mark.parametrize("cause", ["thunderstorm", "storm"])
def test_weather_faults_fall_on_such_days_and_follow_their_number(tables, cause):
    weather, faults = tables["weather"], tables["disturbances"].query(f"cause == '{cause}'")
    assert faults["start"].dt.normalize().isin(weather.loc[weather[cause], "date"]).all()
    line = linregress(weather.groupby("year")[cause].sum(), faults.groupby("year").size())
    assert line.rvalue > 0.6


def test_storms_scatter_more_than_poisson_and_unexplained_faults_do_not(tables):
    rows = tables["disturbances"].query("operator == 'Synthetisch 02 Ost' and location_no == 1")
    yearly = pd.crosstab(rows["year"], rows["cause"])
    dispersion = yearly.var() / yearly.mean()
    assert dispersion["storm"] > 10
    assert dispersion["no_apparent_cause"] < 3


def test_operators_of_some_size_stay_within_a_factor_of_three(tables):
    def by_operator(frame):
        return frame.query("component == 'cable' and network == '20 kV kompensiert'").groupby(
            "operator"
        )

    n = by_operator(tables["disturbances"]).size()
    rates = (n / by_operator(tables["inventory"])["amount"].sum())[n[n >= 30].index]
    assert 1.5 < rates.max() / rates.min() < 3


def test_a_twentieth_of_the_size_has_a_twentieth_of_the_lines(tables):
    def line_km(these):
        return these["inventory"].query("component == 'overhead_line'")["amount"].sum()

    assert np.isclose(line_km(synthetic_tables(1, scale=0.05)), line_km(tables) / 20, rtol=0.01)


def test_too_few_operators_for_ten_classes_are_refused():
    with pytest.raises(ValueError, match="need 16 operators"):
        synthetic_tables(1, operators=5)
