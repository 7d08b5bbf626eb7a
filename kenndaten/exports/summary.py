"""What an export tells its user: which type got which values, and which elements got none."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from kenndaten.errors import format_count
from kenndaten.exports.designations import Types, make_type_key
from kenndaten.exports.elements import Element, FailureData, Gap, Outcome
from kenndaten.reading.spelling import join_names, quote

Outcomes = Sequence[tuple[Element, Outcome]]
HEADERS = ("elements", "type", "kV", "class", "n", "rate_per_a", "per", "duration_h")
MOST_NAMED = 50  # for each reason; the exported file names them all


def value_rows(outcomes: Outcomes) -> list[tuple[str, ...]]:
    counts = Counter(
        (
            element.type_names[0] if element.type_names else "",
            f"{element.voltage_kv:.4g}",
            data.class_name,
            "" if data.parameter.n is None else f"{data.parameter.n:.0f}",
            f"{data.rate_per_a:.5g}",
            data.parameter.unit,
            f"{data.duration_h:.5g}",
        )
        for element, data in outcomes
        if isinstance(data, FailureData)
    )
    return [(str(count), *cells) for cells, count in sorted(counts.items())]


def gap_lines(outcomes: Outcomes) -> list[str]:
    names_by_reason = defaultdict(list)
    for element, outcome in outcomes:
        if isinstance(outcome, Gap):
            label = f" {quote(element.label)}" if element.label else ""
            names_by_reason[outcome.reason].append(element.name + label)
    return [
        f"  - {reason}\n    {format_count(len(names), 'element')}: {join_names(names, MOST_NAMED)}"
        for reason, names in names_by_reason.items()
    ]


def warn_of_open_outages(outcomes: Outcomes) -> list[str]:
    """Return a notice if the release knows that some of the outage times taken are too low."""
    classes = {
        data.class_name
        for _, data in outcomes
        if isinstance(data, FailureData) and "outages_open" in data.parameter.planning_caveats()
    }
    notice = (
        f"The outage time is too low for {join_names(sorted(classes))}. "
        "The longest outages were probably still open when the operators delivered."
    )
    return [notice] if classes else []


def unused_types(outcomes: Outcomes, types: Types) -> list[str]:
    """Report the names in --types that match nothing.

    A mistyped name would otherwise go unnoticed.
    """
    names = {name for each, _ in outcomes for name in (each.name, each.label, *each.type_names)}
    unused = [quote(key) for key in sorted(set(types) - set(map(make_type_key, names)))]
    return (
        [f"These names in --types match no element of the model: {join_names(unused)}."]
        if unused
        else []
    )
