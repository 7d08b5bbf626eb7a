"""Calculates the whole study in memory."""

from dataclasses import dataclass

import pandas as pd

from kenndaten.exports.retraction import retraction_notices
from kenndaten.messages import Message
from kenndaten.releases.reader import Release
from kenndaten.studies.network.forecast.strategies import forecast_strategies
from kenndaten.studies.network.model.cautions import cautions
from kenndaten.studies.network.model.equipment import rated_equipment
from kenndaten.studies.network.model.failure_models import with_model_figures
from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.model.release_rows import ReleaseRows
from kenndaten.studies.network.outages import radial
from kenndaten.studies.network.outages.enumeration import Enumeration
from kenndaten.studies.network.outages.tables import outage_tables
from kenndaten.studies.network.planning.economics import appraise, first_benefit_eur
from kenndaten.studies.network.planning.monte_carlo import scatter_of, simulate_years
from kenndaten.studies.network.planning.placement import place_stations

_COST = "outage_eur_per_a"


@dataclass(frozen=True)
class NetworkStudy:
    network: Network
    release: Release
    tables: dict[str, pd.DataFrame]  # by the names of their files
    simulated_years: pd.DataFrame | None
    taken: pd.DataFrame  # the rows of `parameters` that were used
    releases: dict[str, Release]  # those that gave something, by what they gave
    notices: list[str]

    @property
    def synthetic(self) -> bool:
        return self.network.settings.synthetic or any(r.synthetic for r in self.releases.values())

    @property
    def best_set(self) -> pd.Series | None:
        """The first row of `placement`, if a set is recommended."""
        placement = self.tables.get("placement")
        return placement.iloc[0] if placement is not None and placement["improves"].iat[0] else None


def study_network(
    network: Network,
    release: Release,
    forecast_release: Release | None = None,
    *,
    plain_rate: bool = False,
) -> NetworkStudy:
    settings = network.settings
    rows = ReleaseRows(release, settings, plain_rate=plain_rate)
    equipment, notices = rated_equipment(network, rows)
    equipment, remarks = with_model_figures(equipment, settings, rows)
    notices += [*remarks, *rows.notices(), *cautions(network)]
    taken = rows.taken()
    releases: dict[str, Release] = (
        {Message("Rates and repair times"): release} if len(taken) else {}
    )

    is_radial_enough = radial.is_enough(network, equipment)
    calculation = (radial.Radial if is_radial_enough else Enumeration)(network, equipment)
    tables = outage_tables(network, equipment, calculation.outages)
    today = tables["indices"].iloc[0]
    if settings.placement:
        tables["placement"], remarks = place_stations(calculation, settings.placement)
        notices += remarks
        if terms := settings.economics:
            benefit_eur = first_benefit_eur(network, today, tables["placement"], terms)
            tables["economics"], tables["sensitivity"] = appraise(
                terms, settings.placement.k, benefit_eur
            )
    years = None
    if settings.monte_carlo:
        years = simulate_years(calculation.events(), settings.monte_carlo)
        years.loc[:, today[years.columns].isna()] = float("nan")
        tables["scatter"] = scatter_of(years.drop(columns=[_COST] if pd.isna(today[_COST]) else []))
    if wish := settings.forecast:
        curves = forecast_release or release
        forecasts, remarks = forecast_strategies(equipment, calculation.outages, wish, curves)
        tables |= forecasts
        notices += remarks
        layers = (wish.assets, *wish.strategies.values())
        if any(asset.item or asset.successor for layer in layers for asset in layer.values()):
            releases[Message("Ageing and damage costs")] = curves
    tables = {name: _cost_last(table, pd.notna(today[_COST])) for name, table in tables.items()}
    retracted = dict.fromkeys(text for r in releases.values() for text in retraction_notices(r))
    return NetworkStudy(network, release, tables, years, taken, releases, [*retracted, *notices])


def _cost_last(table: pd.DataFrame, has_prices: bool) -> pd.DataFrame:
    """Put the cost of outages after all other columns. It is included only if loads have prices."""
    if _COST not in table:
        return table
    others = table.drop(columns=_COST)
    return others.assign(**{_COST: table[_COST]}) if has_prices else others
