"""What people call the indices."""

from typing import NamedTuple

from kenndaten.report.kit.language import Language
from kenndaten.schemas import load_tables

_ENGLISH = Language("en")


class Label(NamedTuple):
    name: str
    unit: str
    meaning: str
    decimals: int


def _label(column_name: str, name: str, decimals: int) -> tuple[str, Label]:
    column = load_tables("studies/network")["indices"].columns[column_name]
    return column_name, Label(name, column.unit, column.description.rstrip("."), decimals)


INDEX_LABELS = dict(
    [
        _label("saifi_per_a", "SAIFI", 4),
        _label("saidi_min_per_a", "SAIDI", 2),
        _label("caidi_min", "CAIDI", 2),
        _label("asifi_per_a", "ASIFI", 4),
        _label("asidi_min_per_a", "ASIDI", 2),
        _label("ens_mwh_per_a", "ENS", 3),
        _label("outage_eur_per_a", "Outage cost", 0),
    ]
)


def translate_labels(language: Language) -> dict[str, Label]:
    _ = language.gettext
    return {
        index: label._replace(name=_(label.name), meaning=_(label.meaning))
        for index, label in INDEX_LABELS.items()
    }


def index_text(name: str, value: float, language: Language = _ENGLISH) -> str:
    return language.format_number(value, INDEX_LABELS[name].decimals)


def axis_label(name: str, language: Language) -> str:
    return f"{language.gettext(INDEX_LABELS[name].name)} ({INDEX_LABELS[name].unit})"
