"""Joins a scenario and a release into one model, and checks that every name is defined."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from kenndaten.errors import KenndatenError, format_list, suggest_nearest
from kenndaten.messages import Message
from kenndaten.statistics.scatter.causes import COMPONENTS
from kenndaten.studies.scatter.fitted_model import OWN_SIZES_ADVICE, FittedModel
from kenndaten.studies.scatter.fitted_tables import FittedTables
from kenndaten.studies.scatter.low_voltage import LowVoltageModel
from kenndaten.studies.scatter.model import EventStream, ScatterModel, Size
from kenndaten.studies.scatter.own_list import read_events
from kenndaten.studies.scatter.scenario import CUSTOMERS, SIZE_FOR_ALL, Scenario, StreamKeys

MOST_DISTURBANCES_PER_A = 10**9
_SCATTER_KEYS = {"shape", "within_cv"}


def assemble(scenario: Scenario, tables: FittedTables | None, path: Path) -> ScatterModel:
    def refuse(problems: list[str]) -> None:
        if problems:
            raise KenndatenError(f"{path.name} has errors:\n{format_list(problems)}")

    refuse(list(_general_problems(scenario, with_release=tables is not None)))
    is_low = scenario.level == "lv"
    if scenario.is_by_customers:
        amounts = scenario.amounts | {CUSTOMERS: scenario.supply}
        scenario = scenario.model_copy(update={"amounts": amounts})
    fitted = (LowVoltageModel if is_low else FittedModel)(tables, scenario) if tables else None
    inherited = fitted.streams if fitted else {}
    needs_own_sizes = scenario.is_by_customers and not is_low
    if needs_own_sizes and SIZE_FOR_ALL in (given_sizes := scenario.sizes or {}):
        inherited = {
            name: stream if name in given_sizes else replace(stream, size=SIZE_FOR_ALL)
            for name, stream in inherited.items()
        }
    refuse(list(_stream_problems(scenario, inherited)))
    own = {keys.name: keys for keys in scenario.streams or ()}
    streams = list((inherited | {n: _stream(k, inherited.get(n)) for n, k in own.items()}).values())
    refuse(list(_count_problems(streams, scenario.amounts, tables)))

    if needs_own_sizes:
        refuse(list(_customer_size_problems(scenario, streams)))

    sizes, warnings = {}, []
    for name in dict.fromkeys(stream.size for stream in streams):
        if given := (scenario.sizes or {}).get(name):
            events = np.reshape(given.events, (-1, 3))
            if given.events_file:
                events, notices = read_events(path.parent / given.events_file, scenario)
                warnings += notices
            sizes[name] = Size.weighted(given.probability, events)
        elif fitted:
            users = (stream for stream in streams if stream.size == name)
            is_drawn = any(stream.expected_per_a(scenario.amounts) for stream in users)
            sizes[name] = fitted.size(name, is_drawn=is_drawn)

    warnings += _unused(scenario, streams, with_release=fitted is not None)
    if fitted:
        own_scatter = [name for name, keys in own.items() if _SCATTER_KEYS & keys.model_fields_set]
        warnings += [*fitted.warnings, *fitted.gaps(streams, own_scatter)]
    return ScatterModel(scenario, streams, sizes, list(dict.fromkeys(warnings)))


def _stream(keys: StreamKeys, inherited: EventStream | None) -> EventStream:
    """Build a stream.

    Each given key replaces the release's value as a whole. `shape: null` means Poisson.
    """
    given = {key: getattr(keys, key) for key in keys.model_fields_set}
    if _SCATTER_KEYS & set(given):  # either one replaces the other too
        given = dict.fromkeys(_SCATTER_KEYS) | given
    stream = replace(inherited, **given) if inherited else EventStream(**given)
    return stream if stream.shape else replace(stream, weather=None)


def _general_problems(scenario: Scenario, *, with_release: bool) -> Iterator[str]:
    is_low = scenario.level == "lv"
    if not getattr(scenario, scenario.supply_key):
        other = "" if is_low else " If your records count customers and not MVA, give `customers`."
        yield f"{scenario.supply_key}: missing. Add it, because the indices refer to it.{other}"
    if not is_low and scenario.customers and scenario.installed_mva:
        yield "customers: the indices refer either to customers or to installed_mva. Keep one."
    needed, remedy = ["streams", "sizes"], "Add it, or name a release with `release:` or --release."
    if with_release:
        needed = [] if is_low else ["voltage_kv", "neutral"]
        remedy = "With a release, give the voltage_kv and neutral of your main network."
    for key in needed:
        if not getattr(scenario, key):
            yield f"{key}: missing. {remedy}"
    for key in ("within_operators", "wind_zone", "excavation_by_voltage"):
        if getattr(scenario, key) and not with_release:
            yield f"{key}: this needs a release. Name one with `release:` or --release."
    if is_low and scenario.excavation_by_voltage:
        yield "excavation_by_voltage: this does not apply to `level: lv`. Remove it."
    if scenario.wind_zone and scenario.counts_by_customers:
        yield "wind_zone: needs the km of overhead_line in amounts. Add them, or remove wind_zone."
    if not scenario.amounts and not is_low and (with_release or not scenario.is_by_customers):
        state = "empty" if "amounts" in scenario.model_fields_set else "missing"
        yield f"amounts: {state}. Give the kilometres and pieces of the network."
    for name in scenario.amounts if with_release else ():
        if name not in COMPONENTS:
            yield f"amounts.{name}: a release has no such component.{_hint(name, COMPONENTS)}"
    element = scenario.quality_element
    if element and element.period_years > scenario.years:
        yield (
            f"quality_element.period_years: {element.period_years} is more than years "
            f"({scenario.years}). Simulate more years."
        )


def _stream_problems(scenario: Scenario, inherited: Mapping[str, EventStream]) -> Iterator[str]:
    sizes = [*(scenario.sizes or ()), *inherited]
    entry_by_name: dict[str, int] = {}
    for entry, keys in enumerate(scenario.streams or (), start=1):
        place, base = f"streams, entry {entry} ({keys.name})", inherited.get(keys.name)
        if (first := entry_by_name.setdefault(keys.name, entry)) != entry:
            yield f"{place}.name: entry {first} has the same name. Merge the two, or rename one."
        for key in ("rates_per_a", "size"):
            if getattr(keys, key) is None and (not base or key in keys.model_fields_set):
                hint = "" if base else suggest_nearest(keys.name, inherited)
                yield f"{place}.{key}: missing. Add it.{hint}"
        for name in keys.rates_per_a or ():
            if name not in scenario.amounts:
                yield f"{place}.rates_per_a.{name}: not in amounts.{_hint(name, scenario.amounts)}"
        if keys.size and keys.size not in sizes:
            yield f"{place}.size: '{keys.size}' is not in sizes.{_hint(keys.size, sizes)}"
        if keys.shape and keys.within_cv is not None:
            yield f"{place}.within_cv: cannot be combined with a shape. Remove one of the two."
        shape = base.shape if base and not _SCATTER_KEYS & keys.model_fields_set else keys.shape
        if keys.weather and not shape:
            yield f"{place}.weather: needs a shape. Add a shape, or remove weather."


def _count_problems(
    streams: list[EventStream], amounts: Mapping[str, float], tables: FittedTables | None
) -> Iterator[str]:
    if tables and not streams:
        yield (
            f"streams: missing, and {tables.origin} has no rows in scatter_causes. Add streams, "
            "or name a release with medium-voltage disturbances."
        )
    for stream in streams:
        if (expected := stream.expected_per_a(amounts)) > MOST_DISTURBANCES_PER_A:
            yield (
                f"streams ({stream.name}).rates_per_a: with amounts, they give {expected:.3g} "
                "disturbances a year. Check the units of both."
            )


def _customer_size_problems(scenario: Scenario, streams: list[EventStream]) -> Iterator[str]:
    lacking = [
        stream.size
        for stream in streams
        if stream.size not in (scenario.sizes or {}) and stream.expected_per_a(scenario.amounts)
    ]
    if lacking:
        yield (
            f"sizes: missing for {', '.join(dict.fromkeys(lacking))}. A release gives the sizes "
            "of medium-voltage interruptions in MVA only, and this scenario counts customers. "
            f"Either give installed_mva in place of customers, or {OWN_SIZES_ADVICE}"
        )


def _unused(scenario: Scenario, streams: list[EventStream], *, with_release: bool) -> Iterator[str]:
    for name in scenario.sizes or ():
        if all(stream.size != name for stream in streams):
            yield Message("No stream has the size '%(name)s', so it has no effect.", name=name)
    for name, amount in () if with_release else scenario.amounts.items():
        if (
            amount
            and name != CUSTOMERS
            and all(name not in stream.rates_per_a for stream in streams)
        ):
            yield Message(
                "No stream has a rate for the amount '%(name)s', so it has no effect.", name=name
            )


def _hint(name: str, choices: Collection[str]) -> str:
    return suggest_nearest(name, choices) or f" Use one of: {', '.join(dict.fromkeys(choices))}."
