"""Why each breaker has its index: the data behind the report's view of one breaker."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from kenndaten.studies.breakers.evidence import BELIEF_WEIGHT, Evidence, combined
from kenndaten.studies.breakers.fleet import UNITS
from kenndaten.studies.breakers.study import Study


def drivers(pieces: dict[str, Evidence]) -> np.ndarray:
    """By breaker and unit, the name of the piece that speaks most for a need of repair.

    It is `ignorance` where the index owes more to plausibility than to belief.
    """
    strongest = np.argmax([piece.need for piece in pieces.values()], axis=0)
    whole = combined(pieces.values())
    is_believed = BELIEF_WEIGHT * whole.belief >= whole.plausibility
    return np.where(is_believed, np.array(list(pieces))[strongest], "ignorance")


def breaker_details(study: Study) -> dict[str, Any]:
    """What breaker_view.js shows, for the breakers in the order of the ranking.

    Units of the same age and past are alike, and work repeats. So each is listed once, in
    `units` and `work`, and a breaker refers to its places there.
    """
    unit_places: dict[tuple[Any, ...], int] = {}
    work_places: dict[tuple[int, str, str], int] = {}
    work: list[list[int]] = [[] for _ in range(len(study.ranking))]
    for position, *what in sorted(_work(study), key=lambda entry: entry[1]):
        work[position].append(work_places.setdefault(tuple(what), len(work_places)))
    units = [
        [unit_places.setdefault(unit, len(unit_places)) for unit in of_breaker]
        for of_breaker in _units(study)
    ]
    ranking = study.ranking
    in_order = study.fleet.breakers.iloc[ranking.index]
    breakers = zip(
        ranking["breaker_id"],
        in_order["commissioned_year"].tolist(),
        in_order["importance"].tolist(),
        map(UNITS.index, ranking["worst_unit"]),
        (units[position] for position in ranking.index),
        (work[position] for position in ranking.index),
        strict=True,
    )
    return {
        "year": study.year,
        "limit": study.settings.index_limit,
        "unitNames": [unit.replace("_", " ") for unit in UNITS],
        "units": list(unit_places),
        "work": list(work_places),
        "breakers": list(breakers),
    }


def _units(study: Study) -> Iterator[list[tuple[Any, ...]]]:
    """For each breaker's units: the driver, the report's figures, and the index in every year."""
    pieces, whole = study.pieces, combined(study.pieces.values())
    masses = [
        pieces["statistic"].need,
        pieces["wear"].need,
        pieces["finding"].need,
        pieces["statistic"].no_need + pieces["seen_sound"].no_need,  # a unit has one or the other
        pieces["monitor"].no_need,
        pieces["finding"].no_need,
        whole.belief,
        whole.plausibility,
    ]
    figures = np.dstack([np.round(100 * np.dstack(masses), 2), np.round(whole.index, 1)]).tolist()
    names = drivers(pieces).tolist()
    courses = np.rint(study.index).astype(int).transpose(1, 2, 0)
    starts = study.fleet.commissioned_year - study.fleet.commissioned_year.min()
    for position, start in enumerate(starts):
        of_units = zip(
            names[position], figures[position], courses[position, :, start:].tolist(), strict=True
        )
        yield [(name, tuple(values), tuple(course)) for name, values, course in of_units]


def _work(study: Study) -> Iterator[tuple[Any, ...]]:
    """Position, year, kind of mark and text of each record that counts, and of the plan."""
    fleet = study.fleet
    for overhauls, lead in ((fleet.overhauls, ""), (study.plan, "planned: ")):
        for row in overhauls.itertuples():
            units = row.units.replace(";", ", ") or "all main units"
            if row.kind == "inspection":
                yield row.position, row.year, "inspection", "inspection"
            else:
                yield row.position, row.year, "overhaul", f"{lead}{row.kind} overhaul ({units})"
    for row in fleet.findings.itertuples():
        text = f"finding on {row.unit}: {row.mass_need:g} for a need, {row.mass_no_need:g} against"
        yield row.position, row.year, "finding", text.replace("_", " ")
    for row in fleet.counted_repairs.itertuples():
        text = f"repair of {row.unit}, class {row.repair_class}"
        yield row.position, row.year, "repair", text.replace("_", " ")
