"""Decides by their names which files are worth opening. It imports nothing slow."""

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
TABLE_SUFFIXES = TEXT_SUFFIXES + WORKBOOK_SUFFIXES
# Letters, pictures, settings, backup copies, and the side files of a shapefile.
_SUFFIXES_WITHOUT_TABLE = (
    *(".pdf", ".doc", ".docx", ".odt", ".rtf", ".md", ".rst", ".ppt", ".pptx", ".odp", ".vcf"),
    *(".png", ".jpg", ".jpeg", ".gif", ".bmp", ".svg", ".tif", ".tiff", ".heic", ".webp"),
    *(".yaml", ".yml", ".ini", ".log", ".lnk", ".url", ".bak", ".tmp", "~"),
    *(".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".shp.xml", "readme", "license"),
)
_SYSTEM_NAMES = {"thumbs.db", "desktop.ini", "__macosx"}


def is_ignored(name: str) -> bool:
    """Return whether a relative path is hidden, in a hidden folder, or a lock or system file."""
    parts = [part for part in name.replace("\\", "/").split("/") if part not in (".", "..")]
    return any(part.startswith((".", "~$")) or part.lower() in _SYSTEM_NAMES for part in parts)


def has_table_suffix(name: str) -> bool:
    return name.lower().endswith(TABLE_SUFFIXES)


def may_hold_delivery(name: str) -> bool:
    """Return whether the reader must look at this file, to read it or to raise a doubt about it."""
    return not name.lower().endswith(_SUFFIXES_WITHOUT_TABLE)
