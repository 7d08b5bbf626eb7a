"""The tables of a year's outages."""

import numpy as np
import pandas as pd

from kenndaten.studies.network.model.network import Network
from kenndaten.studies.network.model.tree import NOWHERE
from kenndaten.studies.network.outages.indices import (
    INDICES,
    KW_MIN_PER_MWH,
    Outages,
    load_weights,
    named_columns,
    ratio,
    summed_indices,
    system_indices,
)


def outage_tables(
    network: Network, equipment: pd.DataFrame, outages: Outages
) -> dict[str, pd.DataFrame]:
    """Return the tables by the names of their files."""
    shares, weights = outages.by_equipment, load_weights(network)
    by_model = np.array([each.sum(axis=0) for each in outages.by_model.values()])
    tables = {
        "indices": pd.DataFrame([system_indices(shares)]),
        "load_points": _load_points(network, outages, weights),
        "contributions": equipment[["branch", "faults_per_a"]].assign(**named_columns(shares)),
        "contributions_by_model": pd.DataFrame(
            {"failure_model": list(outages.by_model)} | named_columns(by_model)
        ),
        "feeders": _feeders(network, outages, weights.to_numpy(float)),
    }
    return tables if outages.limits is None else tables | {"limits": outages.limits}


def _load_points(network: Network, outages: Outages, weights: pd.DataFrame) -> pd.DataFrame:
    frequency, minutes = outages.frequency_per_a, outages.unavailability_min_per_a
    return pd.DataFrame(
        {
            "node": network.loads["node"],
            "frequency_per_a": frequency,
            "unavailability_min_per_a": minutes,
            "mean_duration_min": ratio(minutes, frequency),
            "ens_mwh_per_a": minutes * weights["mean_load_kw"] / KW_MIN_PER_MWH,
            "outage_eur_per_a": minutes * weights["outage_eur_per_min"],
        }
    )


def _feeders(network: Network, outages: Outages, weights: np.ndarray) -> pd.DataFrame:
    """Tabulate the feeders. Loads at a source are in no feeder."""
    tree, size = network.tree, len(network.tree.parent)
    sources = {tree.nodes[source]: source for source in network.settings.sources}
    rows = [row for row, vertex in enumerate(tree.branches) if tree.parent[vertex] in sources]
    heads = [tree.branches[row] for row in rows]
    feeders = np.array(tree.feeder)[network.load_vertices]
    is_in_one = feeders != NOWHERE

    def sums(factors: np.ndarray | float) -> np.ndarray:
        columns = (weights.T * factors)[:, is_in_one]
        return np.column_stack([np.bincount(feeders[is_in_one], c, size)[heads] for c in columns])

    totals = np.where(np.isnan(weights).any(axis=0), np.nan, sums(1.0))
    weighted = sums(outages.frequency_per_a), sums(outages.unavailability_min_per_a)
    indices = named_columns(summed_indices(*weighted, totals))
    indices["caidi_min"] = ratio(indices["saidi_min_per_a"], indices["saifi_per_a"])
    facts = {
        "feeder": network.branches["branch"].iloc[rows].tolist(),
        "source": [sources[tree.parent[head]] for head in heads],
        "loads": np.bincount(feeders[is_in_one], minlength=size)[heads],
        "customers": totals[:, 0],
        "installed_kva": totals[:, 1],
    }
    return pd.DataFrame(facts | {name: indices[name] for name in INDICES})
