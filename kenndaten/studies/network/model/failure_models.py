"""The figures of the failure models beyond UNE: a branch's own, or else the release's."""

from collections.abc import Iterator
from contextlib import suppress

import pandas as pd

from kenndaten.errors import NotInReleaseError
from kenndaten.messages import Message
from kenndaten.releases.reader import Parameter
from kenndaten.studies.network.model.equipment import without_length
from kenndaten.studies.network.model.messages import about, first_of, refuse
from kenndaten.studies.network.model.release_rows import ReleaseRows
from kenndaten.studies.network.settings import NetworkSettings

# Each model's figures. A branch has them in columns such as `vha_rate_per_a`.
_FIGURES = {
    "VHA": ("rate_per_a", "duration_h"),
    "E1P": ("rate_per_a", "duration_h"),
    "MEM": ("probability", "duration_h"),
    "COM": ("rate_per_a", "duration_h"),
    "SVS": ("probability",),
    "LVS": ("probability",),
    "SUE": ("probability",),
    "SPS": ("rate_per_a",),
}
_EARTH_FAULTS = ("E1P", "MEM")
_PROTECTION = ("SVS", "LVS", "SUE", "SPS")


def with_model_figures(
    equipment: pd.DataFrame, settings: NetworkSettings, rows: ReleaseRows
) -> tuple[pd.DataFrame, list[str]]:
    """Fill the blanks in the columns of the study's models. Return the equipment and notices."""
    wanted = {*settings.failure_models, *(["E1P"] if "MEM" in settings.failure_models else [])}
    models = [model for model in _FIGURES if model in wanted]
    notices: list[str] = []
    if not models:
        return equipment, []
    equipment = equipment.copy()
    for model in models:
        columns = {figure: f"{model.lower()}_{figure}" for figure in _FIGURES[model]}
        how_often, *durations = columns.values()
        if model in _EARTH_FAULTS and settings.neutral == "low_impedance":
            notices.append(
                Message(
                    "With a low-impedance neutral, earth faults trip and are part of UNE. So E1P "
                    "and MEM take nothing from the release."
                )
            )
        else:
            notices += _fill_from_release(equipment, model, columns, rows)
        equipment[how_often] = equipment[how_often].fillna(0.0)
        for column in durations:
            notices += about(
                equipment["branch"][equipment[column].isna() & (equipment[how_often] > 0)],
                Message(
                    "These branches have no %(column)s, so their repair time is used instead",
                    column=column,
                ),
            )
            equipment[column] = equipment[column].fillna(equipment["duration_h"])
    if "MEM" in models and not equipment["e1p_rate_per_a"].any():
        notices.append(Message("There are no standing earth faults (E1P), so MEM adds nothing."))
    if "COM" in models:
        notices += _route_notices(equipment)
    return equipment, list(dict.fromkeys(notices))


def _fill_from_release(
    equipment: pd.DataFrame, model: str, columns: dict[str, str], rows: ReleaseRows
) -> list[str]:
    how_often, notices = next(iter(columns.values())), []
    is_incomplete = equipment[list(columns.values())].isna().any(axis="columns")
    incomplete = equipment[is_incomplete & (equipment[how_often] != 0)]
    for component, subtype, group in _kinds(incomplete, model, equipment):
        blank = group[group[how_often].isna()]
        names = {"version": rows.release.version, "model": model, "kind": f"{component}/{subtype}"}
        if not component:
            notices += about(
                blank["branch"][blank["rate_per_a"] > 0],
                Message(
                    "These branches have neither a component nor %(column)s, so they add nothing "
                    "to %(model)s",
                    column=how_often,
                    model=model,
                ),
            )
        elif not rows.has_class:
            if len(blank):
                remedy = "Fill it in, or add voltage_kv and neutral to study.yaml."
                refuse([f"{first_of(blank)} has no {how_often} for {model}. {remedy}"])
        elif (row := _row(rows, model, component, subtype)) is None:
            notices += about(
                blank["branch"],
                Message(
                    "Release %(version)s has no %(model)s figure for %(kind)s in this class of "
                    "network, so these branches add nothing to %(model)s",
                    **names,
                ),
            )
        else:
            if row.unit == "km":
                refuse(without_length(blank))
            values = rows.take(row, len(group))
            if not values[_FIGURES[model][0]]:
                notices += about(
                    blank["branch"],
                    Message(
                        "Release %(version)s has no %(model)s events for %(kind)s in this class "
                        "of network, so these branches add nothing to %(model)s",
                        **names,
                    ),
                )
            for figure, column in columns.items():
                if values[figure] is not None:
                    equipment.loc[group.index[group[column].isna()], column] = values[figure]
    return notices


def _kinds(
    incomplete: pd.DataFrame, model: str, equipment: pd.DataFrame
) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Group the equipment that a model applies to by the release's component and subtype."""
    if model in _PROTECTION:
        has_breaker = (incomplete[["from_device", "to_device"]] == "breaker").any(axis="columns")
        if has_breaker.any():
            yield "protection", "all", incomplete[has_breaker]
    elif model == "COM":
        on_routes = incomplete[_shares_a_route(equipment)[incomplete.index]]
        if len(on_routes):
            yield "overhead_line", "all", on_routes
    else:
        concerned = incomplete[~incomplete["is_station"]] if model == "MEM" else incomplete
        for (component, subtype), group in concerned.groupby(["component", "subtype"]):
            yield component, subtype, group


def _row(rows: ReleaseRows, model: str, component: str, subtype: str) -> Parameter | None:
    """Return the subtype's row, or that of `all` if the release lacks it or leaves it blank."""
    for name in (subtype, "all"):
        with suppress(NotInReleaseError):
            row = rows.row(model, component, name)
            if getattr(row, _FIGURES[model][0]) is not None or row.n == 0:
                return row
    return None


def _shares_a_route(equipment: pd.DataFrame) -> pd.Series:
    return (equipment["route"] != "") & equipment["route"].duplicated(keep=False)


def _route_notices(equipment: pd.DataFrame) -> list[str]:
    names, is_shared = equipment["branch"], _shares_a_route(equipment)
    notices: list[str] = []
    if not is_shared.any():
        notices.append(Message("No two branches have the same route, so COM adds nothing."))
    is_alone = (equipment["route"] != "") & ~is_shared
    notices += about(
        names[is_alone],
        Message("These branches are alone on their route, so they have no common-mode outages"),
    )
    return notices + about(
        names[is_shared & (equipment["component"] == "cable")],
        Message(
            "A release has COM figures only for overhead lines. These cables use them too, "
            "unless they have their own com_rate_per_a"
        ),
    )
