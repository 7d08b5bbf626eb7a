"""The documented method once more, in plain loops over dicts. It shares no code with the fits."""

from collections import defaultdict
from functools import cache
from itertools import product
from statistics import fmean

from scipy.stats import binom, chi2

SINGLE = ("EAS", "UHA", "VHA", "E1P")
PROTECTION = ("SVS", "LVS", "SUE")
EFFECTS = {"protection_trip": "EAS", "manual_immediate": "UHA", "manual_delayed": "VHA"}
LEFT_OUT = {"unplanned": [], "enwg": ["force_majeure"], "disqual": ["force_majeure", "feedback"]}


def place(row):
    return row["operator"], row["year"], row["network"]


def model_of(event, network):
    model, earthed = event["failure_type"], network["neutral"] == "low_impedance"
    if model == "other":
        standing = (event["effect"], event["fault_type"]) == ("no_switching", "earth_fault")
        model = "E1P" if standing else EFFECTS.get(event["effect"])
    if event["cause"] == "feedback" or (earthed and model in ("E1P", "MEM")):
        return None
    return model


def stock_of(network, inventory):
    stock = defaultdict(float)
    for row in inventory:
        if place(row) == place(network) and row["amount"] > 0:
            if row["subtype"]:
                stock[row["component"], row["subtype"]] += row["amount"]
            if row["component"] != "switchgear":
                stock[row["component"], "all"] += row["amount"]
    return dict(stock)


def untyped_likelihood(named, unnamed, ratio):
    most, n = 5 * ratio / (1 + 5 * ratio), named + unnamed
    if ratio == 0 or unnamed <= most * n:
        return float(ratio > 0)
    return binom.pmf(unnamed, n, most) / binom.pmf(unnamed, n, unnamed / n)


def untyped_probability(named, unnamed, ratio):
    could = untyped_likelihood(named, unnamed, ratio)
    by_amount = ratio / (1 + ratio) * (named + unnamed) / max(unnamed, 1)
    return could + (1 - could) * min(by_amount, 1)


def named_share(network, component, networks, inventory, disturbances):
    """From the network's own year, or its operator's year, or its operator's years so far."""
    records = []
    for other in networks:
        stock = stock_of(other, inventory)
        typed = sum(x for (c, subtype), x in stock.items() if c == component and subtype != "all")
        if other["operator"] == network["operator"] and typed:
            subtypes = [
                e["subtype"]
                for e in disturbances
                if place(e) == place(other)
                and e["component"] == component
                and model_of(e, other) in (*SINGLE, "MEM")
            ]
            unnamed = subtypes.count("")
            records.append(
                (other, len(subtypes) - unnamed, unnamed, stock[component, "all"], typed)
            )

    def pooled(is_near):
        near = [record[1:] for record in records if is_near(record[0])]
        named, unnamed, whole, typed = map(sum, zip(*near, strict=True))
        return named, unnamed, round(whole / typed - 1, 12)

    own = pooled(lambda other: other is network)
    in_year = pooled(lambda other: other["year"] == network["year"])
    so_far = pooled(lambda other: other["year"] <= network["year"])
    share = 1
    for level in (so_far, in_year, own):
        is_clear = level is own and untyped_likelihood(*own) < 0.05
        named, unnamed, _ = level
        on_untyped = untyped_probability(*own if is_clear else so_far)
        share = (
            named / (named + (1 - on_untyped) * unnamed) if named else on_untyped**unnamed * share
        )
        share = share if named or share >= 0.001 else 0
    return share


def network_rows(network, stock, events):
    """Model, component, subtype, exposure and events of each row that a network-year adds to."""

    def of(*models):
        return [event for event in events if model_of(event, network) in models]

    def on(item, *models):
        return [
            e for e in of(*models) if e["component"] == item[0] and item[1] in ("all", e["subtype"])
        ]

    years = network["months_observed"] / 12
    items = [item for item in stock if item[0] != "multi_circuit_line"]
    earth_faults = len({id(event) for item in items for event in on(item, "E1P")})
    for item in items:
        yield "UNE", *item, stock[item] * years, on(item, "EAS", "UHA")
        for model in ("EAS", "UHA", "VHA"):
            yield model, *item, stock[item] * years, on(item, model)
        if network["neutral"] != "low_impedance":
            yield "E1P", *item, stock[item] * years, on(item, "E1P")
            stress = earth_faults * stock[item] / network["galvanic_networks"]
            yield "MEM", *item, stress, on(item, "MEM")
    if km := stock.get(("multi_circuit_line", "all")):
        yield "COM", "overhead_line", "all", km * years, on(("overhead_line", "all"), "COM")
    if breakers := stock.get(("switchgear", "circuit_breaker")):
        yield "SPS", "protection", "all", breakers * years, of("SPS")
    for model in PROTECTION:
        yield model, "protection", "all", 0, of(model)


def parameters(networks, inventory, disturbances):
    """The rows with part `all`, by voltage, neutral, model, component and subtype."""
    exposure, events, operators = defaultdict(float), defaultdict(list), defaultdict(set)
    senders = {place(row)[:2] for row in disturbances}
    tripped = defaultdict(set)
    observed = [n for n in networks if place(n)[:2] in senders or n["no_disturbances"]]
    for network in observed:
        stock = stock_of(network, inventory)
        for component, subtype in stock:
            if subtype != "all" and component != "switchgear":
                share = named_share(network, component, observed, inventory, disturbances)
                stock[component, subtype] *= share
        kind = network["voltage_kv"], network["neutral"]
        own = [event for event in disturbances if place(event) == place(network)]
        trips = [e for e in own if e["component"] == "switchgear" and model_of(e, network) == "EAS"]
        for *key, amount, found in network_rows(network, stock, own):
            exposure[*kind, *key] += amount
            events[*kind, *key] += found
            operators[*kind, *key] |= {network["operator"]} if amount else set()
            trips += found if key[0] in ("EAS", "COM") else []
        tripped[kind] |= {(*place(e)[:2], e["disturbance_id"]) for e in trips}
        tripped[kind] |= {
            (*place(e)[:2], e["disturbance_id"])
            for e in own
            if e["component"] == "switchgear"
            and model_of(e, network) == "MEM"
            and ("switchgear", e["subtype"]) not in stock_of(network, inventory)
        }
    for key in exposure:
        if key[2] == "MEM" and exposure[key] > 0:
            tripped[key[:2]] |= {(*place(e)[:2], e["disturbance_id"]) for e in events[key]}
    for (kind, ids), model in product(tripped.items(), PROTECTION):
        exposure[*kind, model, "protection", "all"] = len(ids)
        operators[*kind, model, "protection", "all"] = {operator for operator, *_ in ids}
    return {
        key: figures(key[2], events[key], amount) | {"operators": len(operators[key])}
        for key, amount in exposure.items()
        if amount > 0
    }


@cache
def bounds(n):
    return chi2.ppf(0.025, 2 * n) / 2 if n else 0, chi2.ppf(0.975, 2 * n + 2) / 2


def figures(model, events, exposure):
    n = len(events)
    counts = n, *bounds(n)
    if model in ("MEM", *PROTECTION):
        names = "probability", "probability_low", "probability_high"
        found = {name: min(1, count / exposure) for name, count in zip(names, counts, strict=True)}
    else:
        names = "rate_per_a", "rate_low_per_a", "rate_high_per_a"
        found = {name: count / exposure for name, count in zip(names, counts, strict=True)}
    if hours := [event["outage_h"] for event in events if event["outage_h"] is not None]:
        found["duration_h"] = fmean(hours)
    return found | {"n": n, "exposure": exposure}


def indices(networks, stages):
    """By year, definition, basis and level."""
    found = {}
    bases = {"customers": "customers", "mva": "installed_mva"}
    years, levels = {stage["year"] for stage in stages}, ["all", "lv", "mv", "hv", "ehv"]
    for year, definition, basis, level in product(years, LEFT_OUT, bases, levels):
        given = [stage for stage in stages if stage["year"] == year and stage[basis] is not None]
        served = defaultdict(float)
        for network in networks:
            sent = any(stage["operator"] == network["operator"] for stage in given)
            is_quiet = network["no_disturbances"] and not any(
                (stage["operator"], stage["year"]) == (network["operator"], year)
                for stage in stages
            )
            if network["year"] == year and (sent or is_quiet) and network[bases[basis]]:
                served[network["operator"]] += network[bases[basis]]
        counted = [
            stage
            for stage in given
            if stage["operator"] in served
            and not stage["planned"]
            and stage["minutes"] > 3
            and stage["cause"] not in LEFT_OUT[definition]
            and level in ("all", stage["level"])
        ]
        if counted:
            frequency = sum(stage[basis] for stage in counted) / sum(served.values())
            minutes = sum(s[basis] * s["minutes"] for s in counted) / sum(served.values())
            found[year, definition, basis, level] = {
                "n": len(counted),
                "frequency": frequency,
                "unavailability_min": minutes,
                "duration_min": minutes / frequency,
                "operators": len(served),
            }
    return found
