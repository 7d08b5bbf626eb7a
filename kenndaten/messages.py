"""Messages that the console prints in English, and that a report can also show in German."""

from collections.abc import Callable, Sequence
from numbers import Integral, Real
from typing import Any, Self

GERMAN_SEPARATORS = str.maketrans(",.", ".,")


class Message(str):
    """English text that keeps its template: `Message("%(n)s rows are left out.", n=1200)`.

    The German for the template is in a `german.yaml`, and `Language.say` puts it together. A value
    may be text, a number or another message. Pass a year as text, or it gets a thousands separator.
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> Self:
        message = super().__new__(
            cls, template % {n: _format_english(v) for n, v in values.items()}
        )
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.template,), self.values

    def to_german(self, translate: Callable[[str], str]) -> str:
        """Return the German text. `translate` gives the German for a template."""
        values = {name: _format_german(value, translate) for name, value in self.values.items()}
        return translate(self.template) % values


def pair_texts(english: str, german: str) -> Message:
    """Return a message from two finished texts, such as those of a finding."""
    return Message("%(text)s", text={"en": english, "de": german})


def join_messages(parts: Sequence[str], separator: str = ", ") -> Message:
    """Join texts as `str.join` does, but so that messages among them can still be translated."""
    values = {f"part{number}": part for number, part in enumerate(parts)}
    return Message(separator.join(f"%({name})s" for name in values), **values)


def list_names(names: Sequence[str], most: int = 5) -> Message:
    """Return the first names, and how many more there are."""
    shown = join_messages(names[:most])
    if len(names) <= most:
        return shown
    return Message("%(names)s and %(n)s more", names=shown, n=len(names) - most)


def _format_english(value: Any) -> str:
    if isinstance(value, dict):
        return str(value["en"])
    if isinstance(value, Integral):
        return f"{value:,}"
    return f"{value:,.10g}" if isinstance(value, Real) else str(value)


def _format_german(value: Any, translate: Callable[[str], str]) -> str:
    if isinstance(value, Message):
        return value.to_german(translate)
    if isinstance(value, dict):
        return str(value["de"])
    text = _format_english(value)
    return text.translate(GERMAN_SEPARATORS) if isinstance(value, Real) else text
