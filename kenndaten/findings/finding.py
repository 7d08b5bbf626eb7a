"""The one type in which readers, suites, the audit and the fits report."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from kenndaten.findings.catalogue import Severity, catalogue


@dataclass(frozen=True)
class Finding:
    """The place is given as far as it is known.

    Values are plain: text, numbers, lists of them, or a further finding that gives a reason. One
    whose name starts with `other_` tells of other operators, and is kept from feedback pages.
    """

    code: str
    values: Mapping[str, Any] = field(default_factory=dict, hash=False)
    operator: str = ""
    table: str = ""
    year: int | None = None
    file: str = ""
    sheet: str = ""
    row: int | None = None

    @property
    def severity(self) -> Severity:
        return catalogue()[self.code].severity

    def at(self, **place: Any) -> "Finding":
        """The same finding with more of its place filled in."""
        return replace(self, **place)

    def message(self, language: str = "en", *, for_operator: bool = False) -> str:
        """What was found and what to do, without the place."""
        from kenndaten.findings.wording import message_of  # Jinja is slow to import

        return message_of(self, language, for_operator)

    @property
    def place(self) -> str:
        parts = (self.file, self.sheet and f"sheet {self.sheet}", self.row and f"row {self.row}")
        return ", ".join(part for part in parts if part)

    def __str__(self) -> str:
        return f"{self.place}: {self.message()}" if self.place else self.message()
