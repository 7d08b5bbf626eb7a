"""Notes on forecast settings that have no effect, and on curves that are used too far."""

from collections.abc import Iterator, Sequence

import numpy as np

from kenndaten.messages import Message
from kenndaten.releases.reader import Release
from kenndaten.studies.network.forecast.asset_models import AssetModel, list_keys, parse_kind
from kenndaten.studies.network.forecast.fleets import AgeingFleet
from kenndaten.studies.network.forecast.undated import MOST_UNDATED, undated_share
from kenndaten.studies.network.model.messages import some_names
from kenndaten.studies.network.settings import Forecast
from kenndaten.studies.renewal.forecast.curves import (
    IMPLAUSIBLE_PER_A,
    INTERRUPTING_STREAMS,
    XLPE_GENERATIONS,
    ItemKey,
    select_rows,
)


def note_unused_keys(fleets: Sequence[AgeingFleet], wish: Forecast) -> Iterator[str]:
    kinds = {kind for fleet in fleets for kind in fleet.models}
    used = {key for kind in kinds for key in list_keys(kind)}
    for layer in (wish.assets, *wish.strategies.values()):
        for key in layer:
            if parse_kind(key) not in used:
                yield Message(
                    "Forecast: no branch is a '%(key)s', so that entry has no effect. The kinds "
                    "are %(names)s.",
                    key=key,
                    names=", ".join(sorted(str(kind) for kind in kinds if kind.component)),
                )


def depends_on_calendar(fleets: Sequence[AgeingFleet], release: Release) -> bool:
    """Whether the result would differ if the same ages were those of another year."""
    has_cohorts = "cohort_rates" in release.table_names and len(release.table("cohort_rates"))
    return any(
        (has_cohorts and model.disturbances)
        or (kind.subtype == XLPE_GENERATIONS[0] and fleet.equipment["subtype"].iat[0] == "xlpe")
        for fleet in fleets
        for kind, model in fleet.models.items()
    )


def note_unpriced_faults(fleets: Sequence[AgeingFleet]) -> Iterator[str]:
    """Name the kinds whose repairs cost money, but whose earth faults are not known."""
    names = set()
    for fleet in fleets:
        has_rate = fleet.equipment["e1p_rate_per_a"].notna().to_numpy()
        for number, (kind, model) in enumerate(fleet.models.items()):
            is_counted = has_rate | (bool(model.disturbances) & ~np.isnan(fleet.age_a))
            if model.cost.mean_eur and ((fleet.kind == number) & ~is_counted).any():
                names.add(str(kind))
    if names:
        yield Message(
            "Forecast: the repair costs and their bound leave out the earth faults of %(names)s. "
            "To count them, add VHA and E1P to failure_models.",
            names=", ".join(sorted(names)),
        )


def note_fleet(fleet: AgeingFleet, release: Release) -> Iterator[str]:
    for number, (kind, model) in enumerate(fleet.models.items()):
        is_kind = fleet.kind == number
        is_dated = is_kind & ~np.isnan(fleet.age_a)
        notes: list[Message] = []
        # A row that is replaced in year 0 is of today's kind in no year.
        if number == 0 or is_kind.any() or model.stated.replace_at_age_a:
            is_ageless = (is_kind & ~is_dated)[0]
            notes += _note_settings(model, fleet.equipment.loc[is_ageless, "branch"].tolist())
        if model.faults and is_dated.any():
            oldest_a = fleet.age_a[is_dated].max()
            if fleet.rate_per_a[is_dated].max() > IMPLAUSIBLE_PER_A:
                notes.append(
                    Message(
                        "by age %(age)s the curve gives over one fault a year per km or piece.",
                        age=oldest_a,
                    )
                )
            if model.item and model.disturbances:
                notes += _note_release(model, model.item, release, oldest_a)
        for note in notes:
            yield Message("Forecast, %(kind)s: %(note)s", kind=str(kind), note=note)


def _note_settings(model: AssetModel, ageless: list[str]) -> Iterator[Message]:
    stated = model.stated
    if ageless and (model.faults or stated.replace_at_age_a):
        yield Message(
            "these branches have no age_a, so they keep their usual rate and are never replaced: "
            "%(names)s.",
            names=some_names(ageless),
        )
    if stated.constant_per_a and not model.faults:
        yield Message("constant_per_a adds to a curve. There is none, so the usual rate stays.")
    if stated.scenario == "unmaintained" and not model.disturbances:
        yield Message("the scenario changes only curves from a release, so it has no effect here.")
    if stated.replace_at_age_a and "replacement_eur" not in stated.model_fields_set:
        yield Message("replacement costs nothing, because replacement_eur is not stated.")
    is_outdated = model.item and model.item.subtype in ("paper", "pe", "xlpe_old")
    if stated.replace_at_age_a and not stated.successor and is_outdated:
        yield Message(
            "replaced cable stays of this old type. To lay a new type, state a successor such as "
            "cable/xlpe_new."
        )


def _note_release(
    model: AssetModel, item: ItemKey, release: Release, oldest_a: float
) -> Iterator[Message]:
    rows = select_rows(release, "ageing", item, INTERRUPTING_STREAMS)
    rows = rows[rows["scenario"] == model.stated.scenario]
    rows = rows.sort_values("method", key=lambda names: names != "likelihood", kind="stable")
    rows = rows.drop_duplicates("stream")
    observed_a = rows.loc[rows["ages"].fillna(False), "oldest_age"].dropna()
    if len(observed_a) and observed_a.min() < oldest_a:
        yield Message(
            "the curve is based on ages up to %(age)s, and is extrapolated beyond that.",
            age=observed_a.min(),
        )
    shares = [undated_share(row, release.table("ageing")) for row in rows.to_dict("records")]
    if max(shares) > MOST_UNDATED:
        yield Message(
            "the release's rate is too low, because up to %(share)s %% of the damages have no "
            "build year and are left out of it.",
            share=round(100 * max(shares)),
        )
    for stream in sorted({"EAS", "UHA"} - set(rows["stream"])):
        yield Message(
            "release %(version)s has no %(stream)s rate for it, so that rate counts as 0.",
            version=release.version,
            stream=stream,
        )
    if model.left_out_per_a:
        yield Message(
            "release %(version)s lists further disturbances that its curves leave out. To count "
            "them, state constant_per_a: %(rate)s.",
            version=release.version,
            rate=f"{model.left_out_per_a:.6g}",
        )
    elif model.faults and model.faults.constant_per_a != model.stated.constant_per_a:
        yield Message(
            "the rate includes %(rate)s a year from the release's additions, such as joints and "
            "terminations.",
            rate=float(f"{model.faults.constant_per_a:.6g}"),
        )
