"""What a conversion had to assume or leave out."""

from dataclasses import dataclass, field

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
