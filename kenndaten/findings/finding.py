"""The readers, the suites, the audit and the fits all report their results as a `Finding`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from kenndaten.findings.catalogue import Severity, load_catalogue

_NESTED = "$finding"


@dataclass(frozen=True)
class Finding:
    """A code, the values for its message, and as much of its place as is known.

    Values are plain: text, numbers, lists of them, or a further finding that gives a reason. A
    value whose name starts with `other_` is about other operators, and is not shown on feedback
    pages.
    """

    code: str
    values: Mapping[str, Any] = field(default_factory=dict, hash=False)
    operator: str = ""
    table: str = ""
    year: int | None = None
    file: str = ""
    sheet: str = ""
    row: int | None = None
    # A run adds these four.
    id: str = ""
    digest: str = ""  # the hash of the evidence, from which the id is made; format 2 has none
    state: str = "open"  # or accepted, or excluded
    # What a hold or an exclusion leaves out: (sha256,) for a whole file, or
    # (sha256, table, operator, year) for one of its deliveries.
    leaves_out: tuple[tuple[Any, ...], ...] = ()

    @property
    def severity(self) -> Severity:
        """Return the declared severity, unless an audit check has lowered it for this finding."""
        return self.values.get("severity") or load_catalogue()[self.code].severity

    @property
    def is_open(self) -> bool:
        """Return whether the finding waits for a decision. A note never does."""
        return self.state == "open" and self.severity != "note"

    @property
    def effect(self) -> float | None:
        """Return the share by which the data error probably changes the operator's figure."""
        return self.values.get("effect")

    def at(self, **place: Any) -> "Finding":
        """Return a copy with more of its place filled in."""
        return replace(self, **place)

    def message(self, language: str = "en", *, for_operator: bool = False) -> str:
        """Return what was found and what to do, without the place."""
        from kenndaten.findings.wording import write_message  # Jinja is slow to import

        return write_message(self, language, for_operator)

    @property
    def place(self) -> str:
        parts = (self.file, self.sheet and f"sheet {self.sheet}", self.row and f"row {self.row}")
        return ", ".join(part for part in parts if part)

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {"values": {name: _make_plain(v) for name, v in self.values.items()}}

    @classmethod
    def from_json(cls, item: Mapping[str, Any]) -> "Finding":
        values = {name: _restore_findings(value) for name, value in item["values"].items()}
        leaves_out = tuple(map(tuple, item["leaves_out"]))
        return cls(**{**item, "values": values, "leaves_out": leaves_out})

    def __str__(self) -> str:
        return f"{self.place}: {self.message()}" if self.place else self.message()


def _make_plain(value: Any) -> Any:
    if isinstance(value, Finding):
        return {_NESTED: value.as_json()}
    if isinstance(value, Mapping):
        return {name: _make_plain(each) for name, each in value.items()}
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, list | tuple):
        return list(map(_make_plain, value))
    if hasattr(value, "tolist"):  # of NumPy
        return _make_plain(value.tolist())
    return value if isinstance(value, str | int | float | None) else str(value)


def _restore_findings(value: Any) -> Any:
    if isinstance(value, dict) and _NESTED in value:
        return Finding.from_json(value[_NESTED])
    return list(map(_restore_findings, value)) if isinstance(value, list) else value
