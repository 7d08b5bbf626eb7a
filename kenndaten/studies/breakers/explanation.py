"""Why each breaker has its index: the data behind the report's view of one breaker."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from kenndaten.report.kit.language import Language
from kenndaten.studies.breakers.evidence import BELIEF_WEIGHT, Evidence, combined
from kenndaten.studies.breakers.fleet import UNITS
from kenndaten.studies.breakers.study import BreakerStudy
from kenndaten.studies.breakers.words import say_codes


def drivers(pieces: dict[str, Evidence]) -> np.ndarray:
    """Return, by breaker and unit, the piece of evidence that most supports a need for repair.

    It is `ignorance` where the index comes more from plausibility than from belief.
    """
    strongest = np.argmax([piece.need for piece in pieces.values()], axis=0)
    whole = combined(pieces.values())
    is_believed = BELIEF_WEIGHT * whole.belief >= whole.plausibility
    return np.where(is_believed, np.array(list(pieces))[strongest], "ignorance")


def breaker_details(study: BreakerStudy, language: Language) -> dict[str, Any]:
    """Return the data for breaker_view.js, with the breakers in the order of the ranking.

    Units of the same age and history are equal, and work repeats. So each is listed once, in
    `units` and `work`, and a breaker refers to its positions there.
    """
    unit_places: dict[tuple[Any, ...], int] = {}
    work_places: dict[tuple[int, str, str], int] = {}
    work: list[list[int]] = [[] for _ in range(len(study.ranking))]
    for position, *what in sorted(_work(study, language), key=lambda entry: entry[1]):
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
        "unitNames": [say_codes(unit, language) for unit in UNITS],
        "texts": _translate_view(language),
        "units": list(unit_places),
        "work": list(work_places),
        "breakers": list(breakers),
    }


def _units(study: BreakerStudy) -> Iterator[list[tuple[Any, ...]]]:
    """Return each unit's driver, the report's figures, and its index in every year."""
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


def _work(study: BreakerStudy, language: Language) -> Iterator[tuple[Any, ...]]:
    """List the position, year, kind of mark and text of each record that counts, and of
    the plan.
    """
    fleet, _ = study.fleet, language.gettext
    say = cache(partial(say_codes, language=language))
    overhaul = {"major": _("major overhaul"), "minor": _("minor overhaul")}
    for overhauls, lead in ((fleet.overhauls, ""), (study.plan, _("planned") + ": ")):
        for row in overhauls.itertuples():
            if row.kind == "inspection":
                yield row.position, row.year, "inspection", _("inspection")
            else:
                units = say(row.units) or _("all main units")
                yield row.position, row.year, "overhaul", f"{lead}{overhaul[row.kind]} ({units})"
    for row in fleet.findings.itertuples():
        text = language.translate(
            "finding on %(unit)s: %(need)s for a need, %(no_need)s against",
            unit=say(row.unit),
            need=language.format_plain(row.mass_need),
            no_need=language.format_plain(row.mass_no_need),
        )
        yield row.position, row.year, "finding", text
    for row in fleet.counted_repairs.itertuples():
        text = language.translate(
            "repair of %(unit)s, class %(code)s", unit=say(row.unit), code=row.repair_class
        )
        yield row.position, row.year, "repair", text


def _translate_view(language: Language) -> dict[str, Any]:
    """Translate the texts of breaker_view.js, which fills in their placeholders."""
    _ = language.gettext
    causes = {
        "statistic": _("the repair statistic of the years since the unit was last renewed"),
        "wear": _("the wear since the unit was last renewed"),
        "finding": _("a finding, which counts until an overhaul, a repair or a new diagnosis"),
        "ignorance": _("missing knowledge, which weighs more than the signs of a need for repair"),
    }
    return {
        "decimalMark": language.format_plain(0.5)[1],
        "drivers": {name: _(name) for name in causes},
        "causes": causes,
        "ahead": _("under the plan, from %(year)s"),
        "index": _("Index"),
        "chart": _("Index of %(name)s by year"),
        "verdict": _(
            "Rank %(rank)s, importance %(importance)s, commissioned in %(first)s. In %(year)s its "
            "index is %(index)s, that of the %(unit)s. That is driven by %(cause)s."
        ),
    }
