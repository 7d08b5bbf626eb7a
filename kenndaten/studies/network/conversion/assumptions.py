"""What a conversion had to assume or leave out."""

import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from kenndaten.schemas import load_yaml
from kenndaten.studies.network.model.messages import some_names


@dataclass
class Assumptions:
    """Sentences, each with the elements that it is about."""

    names_by_text: dict[str, list[str]] = field(default_factory=dict)

    def add(self, text: str, *names: str) -> None:
        self.names_by_text.setdefault(text, []).extend(names)

    def sentences(self) -> list[str]:
        return [
            f"{text}: {some_names(names)}." if names else f"{text}."
            for text, names in self.names_by_text.items()
        ]


def translate_assumption(sentence: str, language_code: str) -> str:
    """Translate a sentence that the converter wrote into study.yaml.

    A user's own sentence is kept.
    """
    for pattern, german in _read_patterns() if language_code == "de" else ():
        if found := pattern.fullmatch(sentence):
            names = re.sub(r" and ([\d,]+) more$", _say_more_in_german, found["names"] or "")
            return f"{german % found.groupdict()}{names}."
    return sentence


def _say_more_in_german(more: re.Match[str]) -> str:
    return f" und {more[1].replace(',', '.')} weitere"


@cache
def _read_patterns() -> list[tuple[re.Pattern[str], str]]:
    def compile_template(english: str) -> re.Pattern[str]:
        head = re.sub(r"%\\\((\w+)\\\)s", r"(?P<\1>.+?)", re.escape(english))
        return re.compile(rf"{head}(?P<names>: '.*)?\.", re.DOTALL)

    texts = load_yaml(Path(__file__).with_name("german_assumptions.yaml"))
    return [(compile_template(english), german) for english, german in texts.items()]
