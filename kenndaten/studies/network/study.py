"""The whole study, worked out in memory."""

from dataclasses import dataclass

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.releases.reader import Release
from kenndaten.studies.network.forecast.strategies import forecast_strategies
from kenndaten.studies.network.model.failure_data import with_failure_data
from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.outages.radial import Reliability, system_indices
from kenndaten.studies.network.planning.economics import appraise
from kenndaten.studies.network.planning.monte_carlo import scatter_of, simulate_years
from kenndaten.studies.network.planning.placement import place_stations
from kenndaten.studies.network.settings import Economics


@dataclass(frozen=True)
class Study:
    network: Network
    tables: dict[str, pd.DataFrame]  # by the names of their files
    simulated_years: pd.DataFrame | None
    taken: pd.DataFrame  # the rows of `parameters` that branches took
    releases: dict[str, Release]  # those that gave something, by what they gave
    notices: list[str]

    @property
    def synthetic(self) -> bool:
        return self.network.settings.synthetic or any(r.synthetic for r in self.releases.values())


def study_network(
    network: Network,
    release: Release,
    forecast_release: Release | None = None,
    *,
    plain_rate: bool = False,
) -> Study:
    data = with_failure_data(network, release, plain_rate=plain_rate)
    settings, reliability, notices = network.settings, Reliability(data.network), [*data.notices]
    releases = {"Rates and repair times": release} if len(data.taken) else {}
    if settings.remote_switching_min > settings.manual_switching_min:
        notices.append("Remote switching takes longer than manual switching, so it saves nothing.")
    tables = {
        "indices": pd.DataFrame(
            [system_indices(reliability.faults_per_a, reliability.per_fault())]
        ),
        "load_points": reliability.load_points(),
        "contributions": reliability.contributions(),
    }
    if settings.placement:
        tables["placement"], remarks = place_stations(reliability, settings.placement)
        notices += remarks
        if settings.economics:
            saved = _saved_kva_min_per_a(network, tables, settings.economics)
            appraisal = appraise(settings.economics, settings.placement.k, saved)
            tables["economics"], tables["sensitivity"] = appraisal
    years = None
    if settings.monte_carlo:
        years = simulate_years(reliability, settings.monte_carlo)
        tables["scatter"] = scatter_of(years)
    if wish := settings.forecast:
        tables["forecast"], remarks = forecast_strategies(
            reliability, wish, forecast_release or release
        )
        notices += remarks
        layers = (wish.assets, *wish.strategies.values())
        if any(asset.item for layer in layers for asset in layer.values()):
            releases["Ageing and damage costs"] = forecast_release or release
    return Study(data.network, tables, years, data.taken, releases, notices)


def _saved_kva_min_per_a(
    network: Network, tables: dict[str, pd.DataFrame], terms: Economics
) -> float:
    installed_kva = network.loads["installed_kva"].sum()
    if terms.benefit_eur_per_a is None and not installed_kva > 0:
        raise KenndatenError(
            "study.yaml, economics: the benefit comes from installed_kva, which the loads do not "
            "have. Add that column, or state benefit_eur_per_a."
        )
    before, after = (tables[name]["asidi_min_per_a"].iat[0] for name in ("indices", "placement"))
    is_a_fall = before - after > 1e-12 * before  # and no rounding error
    return (before - after) * installed_kva if is_a_fall else 0.0
