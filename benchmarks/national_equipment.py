"""Synthetic equipment lists that take the place of a part of the national input's inventory."""

import numpy as np
import pandas as pd

# The components that the lists give, with their subsystem and location.
_PLACES = {
    "cable": ("cable", "cable"),
    "overhead_line": ("overhead_line", "all"),
    "transformer": ("station", "mv_lv_transformer"),
}
# The first and last build year of each type of cable. Other equipment has any year from 1950.
_BUILT = {"paper": (1930, 1985), "oil": (1950, 1985), "pe": (1968, 1982), "xlpe": (1975, 2011)}
_REMOVED_SHARE = 0.08
_KEY = ["operator", "network", "component"]


def with_equipment(
    tables: dict[str, pd.DataFrame], rows: int, seed: int
) -> dict[str, pd.DataFrame]:
    """Return the tables with one list for each operator. Disturbances name assets of the lists."""
    rng = np.random.default_rng(seed)
    inventory, disturbances = tables["inventory"], tables["disturbances"]
    first_year, last_year = inventory["year"].min(), inventory["year"].max()
    is_listed = inventory["component"].isin(_PLACES)
    stock = inventory[is_listed & (inventory["year"] == last_year) & (inventory["amount"] > 0)]
    assets = _split(stock.reset_index(drop=True), rows, rng)
    span = np.array([_BUILT.get(subtype, (1950, last_year)) for subtype in stock["subtype"]])
    first_built, last_built = span[assets.index].T
    built = rng.integers(first_built, last_built + 1)
    removed = rng.integers(np.maximum(built, first_year), last_year + 1)
    assets = assets.reset_index(drop=True).assign(
        asset_id=lambda rows: "E" + (rows.index + 10_000_000).astype(str),
        subsystem=lambda rows: rows["component"].map({c: p[0] for c, p in _PLACES.items()}),
        location=lambda rows: rows["component"].map({c: p[1] for c, p in _PLACES.items()}),
        subtype=lambda rows: rows["subtype"].where(rows["component"] == "cable"),
        built=built,
        removed=pd.Series(removed, dtype="Int64").where(rng.random(rows) < _REMOVED_SHARE),
        observed_from=first_year,
        customers=rng.integers(0, 2000, rows),
    )
    return tables | {
        "inventory": inventory[~is_listed],
        "equipment": assets,
        "disturbances": disturbances.assign(asset_id=_draw_assets(assets, disturbances, rng)),
    }


def _split(stock: pd.DataFrame, rows: int, rng: np.random.Generator) -> pd.DataFrame:
    """Return a row for each transformer, and cut the lines so that there are `rows` in all."""
    is_piece = (stock["component"] == "transformer").to_numpy()
    counts = np.where(is_piece, np.ceil(stock["amount"]), 1).astype(int)
    km = np.where(is_piece, 0, stock["amount"])
    counts += rng.multinomial(rows - counts.sum(), km / km.sum())
    assets = stock.loc[stock.index.repeat(counts)]
    weights = pd.Series(rng.lognormal(0, 1, rows), assets.index)
    lengths_km = assets["amount"] * weights / weights.groupby(level=0).transform("sum")
    return assets.assign(amount=lengths_km.round(5).where(~is_piece[assets.index]))


def _draw_assets(
    assets: pd.DataFrame, disturbances: pd.DataFrame, rng: np.random.Generator
) -> np.ndarray:
    """Return for each disturbance an asset of its network and component that was never removed."""
    assets = assets[assets["removed"].isna()]
    positions = assets.groupby(_KEY, observed=True).indices
    ids, named = assets["asset_id"].to_numpy(), np.full(len(disturbances), None)
    for key, events in disturbances.groupby(_KEY, observed=True).indices.items():
        if key in positions:
            named[events] = ids[rng.choice(positions[key], len(events))]
    return named
