"""The study's codes as words in the reader's language."""

from kenndaten.messages import Message, pair_texts
from kenndaten.report.kit.language import Language
from kenndaten.schemas import load_code_list


def name_unit(unit: str) -> Message:
    first_word = load_code_list("breaker_unit")[unit].label.split()[0]  # tables must stay narrow
    return pair_texts(unit.replace("_", " "), first_word)


def say_codes(codes: str, language: Language) -> str:
    """Translate units, kinds, reasons, states and drivers. Several are separated by semicolons."""
    return ", ".join(
        language.say(name_unit(code))
        if code in load_code_list("breaker_unit")
        else language.gettext(code)
        for code in filter(None, codes.split(";"))
    )
