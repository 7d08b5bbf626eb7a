"""A reader who tries to work withheld figures out, by linear algebra over all published sums.

It is given more than any real reader has: who owns what, and which rows the release rests on. Only
the values are unknown. Each published figure is an equation in them, and the solver checks that the
true values satisfy it. A figure follows if its own equation is a combination of those.
"""

from collections import defaultdict

import numpy as np
import pandas as pd

SINGLE_OUTAGES = ["EAS", "UHA", "VHA", "E1P"]
CLASS = ["voltage_kv", "neutral"]
ITEM = ["subsystem", "location", "subtype"]
EXPOSED = {"COM": ("multi_circuit_line", "all"), "SPS": ("switchgear", "circuit_breaker")}
# Each row of these is an unknown. `row` tells a stored row in the disclosed warehouse.
UNKNOWNS = {
    "faults": "SELECT *, 1 AS n FROM events",
    "amounts": "FROM exposure",
    "stages": """SELECT *, 1 AS n, left_out_by_customers IS NULL AS by_customers,
        left_out_by_mva IS NULL AS by_mva FROM interruption_stages""",
    # No operator gives a total beside its subtypes, so the subtypes' rows say all.
    "stock": """SELECT operator, subsystem, location, subtype, records, year, build_year, age,
            unit_years AS amount
        FROM exposure_by_age WHERE subtype <> 'all' OR subsystem = 'switchgear'""",
    "damages": """SELECT d.*, 1 AS n, e.age, coalesce(e.counts_for, 'nothing') AS counts_for
        FROM damages d JOIN damage_events e USING (operator, year, damage_id)""",
}


class Unknowns:
    """The rows of one table, as a release sees them. Those that it leaves out match no key."""

    def __init__(self, rows):
        self.rows = rows
        self._columns = {name: rows[name].to_numpy() for name in rows}

    def where(self, key, names=(), **more):
        chosen = np.ones(len(self.rows), dtype=bool)
        for name, value in ({name: key[name] for name in names} | more).items():
            if isinstance(value, list):
                chosen &= self.rows[name].isin(value).to_numpy()
            elif value != "all":
                chosen &= self._columns[name] == value
        return chosen


def unknowns_of(connection):
    frames = {name: connection.sql(query).df() for name, query in UNKNOWNS.items()}
    for name in ("faults", "stages", "damages"):
        frames[name] = frames[name].set_index("source_row" if name == "damages" else "row")
    faults = frames["faults"]
    faults["failure_model"] = faults["failure_model"].where(faults["left_out_reason"].isna())
    return frames


def seen_by_release(whole, shown):
    """The unknowns of `whole`, with the labels that they have in `shown`, or none."""
    seen = dict(whole)
    values = {"faults": ["n", "outage_h"], "stages": ["n"], "damages": ["n", "measure_cost_eur"]}
    for name, value in values.items():
        seen[name] = shown[name].reindex(whole[name].index).assign(**whole[name][value])
    place = ["operator", "year", "network", "component"]
    amounts = whole["amounts"].fillna({"subtype": ""})
    kept = {
        tuple(row) for row in shown["amounts"].fillna({"subtype": ""})[[*place, "subtype"]].values
    }

    def label(*row):
        if row in kept:
            return row[3], row[4]
        is_hidden = row[3] != "switchgear" and any(row[:4] == other[:4] for other in kept)
        return (row[3], "withheld") if is_hidden else (None, None)

    labels = [label(*row) for row in amounts[[*place, "subtype"]].values]
    seen["amounts"] = amounts.assign(
        component=[each[0] for each in labels], subtype=[each[1] for each in labels]
    )
    return seen


def equations(tables, frames, is_exact=True):
    """By table of unknowns and its column: each figure's name, what it sums, and its value.

    Only the names and sums are wanted of a release that withholds nothing, so it is not exact.
    """
    unknowns = {name: Unknowns(rows) for name, rows in frames.items()}
    found = defaultdict(list)
    for table, sums in _SUMS.items():
        for row in tables[table].to_dict("records"):
            key = tuple(value for name, value in row.items() if name in _KEYS)
            for column, source, chosen, value in sums(row, is_exact=is_exact, **unknowns):
                if not pd.isna(value):
                    found[source].append(((table, *key, column), chosen, value))
    return found


def solve(published, wanted, truth):
    """The wanted figures that follow, each with the value that the reader finds."""
    if not published:
        return {}
    matrix = np.array([chosen for _, chosen, _ in published], dtype=float)
    values = np.array([value for *_, value in published])
    wrong = ~np.isclose(
        matrix @ np.nan_to_num(truth), values, rtol=[_rtol(name) for name, *_ in published]
    )
    assert not wrong.any(), [name for (name, *_), off in zip(published, wrong, strict=True) if off]
    targets = np.array(list(wanted.values()), dtype=float).reshape(-1, len(truth))
    left, strengths, right = np.linalg.svd(matrix, full_matrices=False)
    kept = strengths > 1e-8
    parts = targets @ right[kept].T
    # A target lies in the span of the equations if its projection on it is as long as itself.
    follows = ((targets.sum(axis=1) - (parts**2).sum(axis=1)) < 1e-8) & targets.any(axis=1)
    found = parts @ (values @ left[:, kept] / strengths[kept])
    return {name: value for name, value, yes in zip(wanted, found, follows, strict=True) if yes}


def _rtol(name):
    return 1e-3 if name[0] == "cohort_backtest" else 1e-7  # It has four digits.


def _models(name):
    return ["EAS", "UHA"] if name == "UNE" else name


def _parameters(row, faults, amounts, **_):
    if row["part"] != "all":  # the parts add up to the whole, which is published with them
        return
    events = faults.where(
        row, [*CLASS, "component", "subtype"], failure_model=_models(row["failure_model"])
    )
    yield "n", ("faults", "n"), events, row["n"]
    yield "duration_h", ("faults", "outage_h"), events, row["duration_h"] * row["duration_n"]
    if row["failure_model"] not in ("MEM", "SVS", "LVS", "SUE"):
        component, subtype = EXPOSED.get(row["failure_model"], (row["component"], row["subtype"]))
        exposed = amounts.where(row, CLASS, component=component, subtype=subtype)
        yield "exposure", ("amounts", "unit_years"), exposed, row["exposure"]


def _planning(row, faults, is_exact, **_):
    model = _models(row["failure_model"])
    events = faults.where(row, [*CLASS, "component", "subtype"], failure_model=model)
    yield "n", ("faults", "n"), events, row["n"]
    # Unless it is rounded, the outage time must be the plain mean, which is such an equation.
    if is_exact and row["duration_h"] != float(f"{row['duration_h']:.2g}"):
        yield "duration_h", ("faults", "outage_h"), events, row["duration_h"] * row["n"]


def _subtype_trends(row, faults, **_):
    events = faults.where(row, ["level", "component", "subtype"], failure_model=SINGLE_OUTAGES)
    yield "n", ("faults", "n"), events, row["n"]


def _yearly_rates(row, faults, amounts, **_):
    place = ["level", "component", "year"]
    events = faults.where(row, [*place, "cause"], failure_model=SINGLE_OUTAGES)
    yield "n", ("faults", "n"), events, row["n"]
    yield "exposure", ("amounts", "unit_years"), amounts.where(row, place), row["exposure"]


def _trends(row, faults, **_):
    events = faults.where(row, ["level", "component", "cause"], failure_model=SINGLE_OUTAGES)
    yield "n", ("faults", "n"), events, row["n"]


def _backtest(row, faults, amounts, **_):
    if row["method"] == "plain":
        place, model = [*CLASS, "year"], row["failure_model"]
        events = faults.where(row, [*place, "component", "subtype"], failure_model=_models(model))
        yield "observed", ("faults", "n"), events, row["observed"]
        component, subtype = EXPOSED.get(model, (row["component"], row["subtype"]))
        exposed = amounts.where(row, place, component=component, subtype=subtype)
        yield "exposure", ("amounts", "unit_years"), exposed, row["exposure"]


def _durations(row, faults, **_):
    events = faults.where(row, [*CLASS, "component", "subtype"], failure_model=_models("UNE"))
    hours = faults.rows["outage_h"].to_numpy(float)
    yield (
        "n",
        ("faults", "n"),
        events & (hours >= row["from_h"]) & ~(hours >= row["to_h"]),
        row["n"],
    )


def _indices(row, stages, **_):
    yield (
        "n",
        ("stages", "n"),
        stages.where(row, ["year", "level"], **{f"by_{row['basis']}": True}),
        row["n"],
    )


def _scatter_rates(row, faults, amounts, **_):
    subtype = "circuit_breaker" if row["component"] == "switchgear" else "all"
    exposed = amounts.where(row, ["component"], subtype=subtype)
    yield "exposure", ("amounts", "unit_years"), exposed, row["exposure"]
    if row["component"] in ("cable", "transformer"):
        yield "n", ("faults", "n"), faults.where(row, ["component", "cause"]), row["n"]


def _scatter_causes(row, amounts, **_):
    parts = ["overhead_line", "cable"] if row["reference"] == "circuit" else row["reference"]
    exposed = amounts.where(row, component=parts)
    yield "exposure_km_a", ("amounts", "unit_years"), exposed, row["exposure_km_a"]


def _scatter_excavation(row, amounts, **_):
    exposed = amounts.where(row, ["voltage_kv"], component="cable")
    yield "exposure_km_a", ("amounts", "unit_years"), exposed, row["exposure_km_a"]


def _quality(row, faults, stages, damages, **_):
    sources = {"interruptions": ("stages", stages), "damages": ("damages", damages)}
    if row["measure"] == "read" and row["table"] in sources:
        name, rows = sources[row["table"]]
        yield "count", (name, "n"), rows.where(row), row["count"]


def _of_stream(row, stock, damages, counts_for="all", **ranges):
    disturbs = row["stream"] == "with_disturbance"
    more = {name: list(range(first, last + 1)) for name, (first, last) in ranges.items()}
    held = stock.where(row, ITEM, **more)
    if not disturbs:
        held &= stock.rows["records"].to_numpy() == "all"
    return held, damages.where(row, ITEM, with_disturbance=disturbs, counts_for=counts_for, **more)


def _ageing(row, stock, damages, **_):
    if row["stream"].endswith("_disturbance") and row["method"] == "likelihood":
        is_merged = pd.isna(row["n_undated"])
        counts = {"n": ["curve", "level"] if is_merged else "curve", "n_undated": "level"}
        for name, counts_for in counts.items():
            held, found = _of_stream(row, stock, damages, counts_for)
            if row["scenario"] != "maintained":
                found = damages.where(row, ITEM, counts_for=counts_for)
            yield name, ("damages", "n"), found, row[name]
        if row["scenario"] == "maintained":
            n = row["n"] + (0 if is_merged else row["n_undated"])
            yield "mean_rate_per_a", ("stock", "amount"), held, n / row["mean_rate_per_a"]


def _damage_rates(row, stock, damages, **_):
    if row["stream"].endswith("_disturbance"):
        ages = row["age_from"], row["age_to"]
        held, found = _of_stream(row, stock, damages, "curve", age=ages)
        yield "n", ("damages", "n"), found, row["n"]
        yield "exposure", ("stock", "amount"), held, row["exposure"]


def _cohort_rates(row, stock, damages, **_):
    """The observed rate is no sum, but comes close to one. So the reader is given that sum."""
    is_first = row["year"] == 2025 and pd.notna(row["built_to"])
    if row["stream"].endswith("_disturbance") and is_first:
        built = row["built_from"], int(row["built_to"])
        _, found = _of_stream(row, stock, damages, "curve", build_year=built)
        yield "n", ("damages", "n"), found, row["n"]
        if pd.notna(row["observed_per_a"]):
            yield "observed_per_a", ("damages", "n"), found, found.sum()


def _cohort_backtest(row, stock, damages, **_):
    if row["stream"].endswith("_disturbance"):
        ranges = {"build_year": (row["built_from"], row["built_to"])}
        ranges["year"] = row["first_year"], row["last_year"]
        held, found = _of_stream(row, stock, damages, "curve", **ranges)
        yield "observed", ("damages", "n"), found, row["observed"]
        yield "exposure", ("stock", "amount"), held, row["exposure"]
        # The flat prediction is the earlier years' rate. The reader is given both of its terms.
        held, found = _of_stream(row, stock, damages, "curve", year=(2000, row["first_year"] - 1))
        yield "earlier_n", ("damages", "n"), found, found.sum()
        yield "earlier_exposure", ("stock", "amount"), held, stock.rows["amount"][held].sum()


def _damage_shares(row, damages, **_):
    disturbs = row["stream"] == "with_disturbance"
    yield "n", ("damages", "n"), damages.where(row, ITEM[:2], with_disturbance=disturbs), row["n"]
    whole = damages.where(row, ITEM[:1], with_disturbance=disturbs)
    if np.isclose(whole.sum(), row["n"] / row["share"]):
        yield "share", ("damages", "n"), whole, row["n"] / row["share"]


def _damage_causes(row, damages, **_):
    yield "n", ("damages", "n"), damages.where(row, ITEM), row["n"]


def _costs(row, stock, damages, **_):
    found = _of_stream(row, stock, damages)[1] & damages.rows["measure_cost_eur"].notna().to_numpy()
    yield "n", ("damages", "n"), found, row["n"]
    yield "mean", ("damages", "measure_cost_eur"), found, row["n"] * row["measure_mean_eur"]


_SUMS = {
    function.__name__.lstrip("_"): function
    for function in (
        *(_planning, _subtype_trends, _cohort_rates, _cohort_backtest),
        *(_parameters, _yearly_rates, _trends, _backtest, _durations, _indices, _quality),
        *(_scatter_rates, _scatter_causes, _scatter_excavation),
        *(_ageing, _damage_rates, _damage_shares, _damage_causes, _costs),
    )
}
_KEYS = {
    *(*CLASS, *ITEM, "failure_model", "component", "level", "cause", "year", "from_h"),
    *("definition", "basis", "table", "stream", "scenario", "age_from", "built_from"),
}
