"""Formats names and sums of money for a reader who is not an engineer."""

from kenndaten.messages import Message, pair_texts
from kenndaten.report.kit.columns import describe_release_columns
from kenndaten.report.kit.language import LANGUAGES, Language
from kenndaten.schemas import load_code_list


def word_kind(name: str) -> str:
    """Turn `cable/xlpe_new` into "new XLPE cable", in both languages."""
    place, _, subtype = name.partition("/")
    column = "location" if place in load_code_list("damage_location") else "subsystem"
    texts = []
    for code in LANGUAGES:
        columns = describe_release_columns("ageing", Language(code))
        general, special = columns.label(column, place), columns.label("subtype", subtype)
        if subtype == "all":
            texts.append(general)
        elif (place, code) == ("cable", "en"):
            texts.append(" ".join([*reversed(special.split()), general]))
        else:  # the German name of a cable's type already says that it is a cable
            texts.append(special if general in special else f"{general}, {special}")
    return pair_texts(*texts)


def word_euros(euros: float) -> Message:
    euros = round_digits(euros)
    if abs(euros) >= 1e6:
        return Message("%(n)s\N{NO-BREAK SPACE}million\N{NO-BREAK SPACE}€", n=euros / 1e6)
    return Message("%(n)s\N{NO-BREAK SPACE}€", n=round(euros))


def round_digits(value: float, digits: int = 3) -> float:
    """Keep three significant digits, because a forecast is no more exact."""
    return float(f"{value:.{digits}g}")
