"""What one damage costs (AiF study 2005, §4.5)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.evidence import Row
from kenndaten.statistics.ageing.items import ITEM


def total_cost_eur(measure_eur: float, follow_up_share: float, follow_up_eur: float) -> float:
    """Eq. 8. Without any follow-up cost, the measure's cost is all."""
    return measure_eur + (follow_up_share * follow_up_eur if follow_up_share > 0 else 0)


def cost_rows(damages: pd.DataFrame) -> Iterator[Row]:
    """`damages` stand under their items. Unlike the study, we drop no extremes."""
    key = [*ITEM, "stream"]
    costs = ["measure_cost_eur", "follow_up_cost_eur"]
    damages = damages.dropna(subset=costs, how="all")
    all_costs, operators = damages[costs].to_numpy(), damages["operator"].to_numpy()
    for names, at in damages.groupby(key).indices.items():
        measures, follow_ups = (each[~np.isnan(each)] for each in all_costs[at].T)
        share = (follow_ups > 0).mean() if len(follow_ups) else np.nan
        row = _summary("measure", measures) | _summary("follow_up", follow_ups[follow_ups > 0])
        total = total_cost_eur(row["measure_mean_eur"], share, row["follow_up_mean_eur"])
        row |= {"n": len(measures), "follow_up_share": share, "total_mean_eur": total}
        yield row | dict(zip(key, names, strict=True), operators=len(set(operators[at])))


def _summary(name: str, costs: np.ndarray) -> Row:
    figures = [costs.mean(), *np.quantile(costs, [0.5, 0.95])] if len(costs) else [np.nan] * 3
    names = (f"{name}_{figure}_eur" for figure in ("mean", "p50", "p95"))
    return dict(zip(names, figures, strict=True))
