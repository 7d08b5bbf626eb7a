"""Which files are worth opening, told from their names alone. Imports nothing heavy."""

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
TABLE_SUFFIXES = TEXT_SUFFIXES + WORKBOOK_SUFFIXES
_SYSTEM_NAMES = {"thumbs.db", "desktop.ini", "__macosx"}


def is_ignored(name: str) -> bool:
    """Whether a relative path is hidden, in a hidden folder, or a lock or system file."""
    parts = [part for part in name.replace("\\", "/").split("/") if part not in (".", "..")]
    return any(part.startswith((".", "~$")) or part.lower() in _SYSTEM_NAMES for part in parts)


def has_table_suffix(name: str) -> bool:
    return name.lower().endswith(TABLE_SUFFIXES)
