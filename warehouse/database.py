"""Opens a warehouse, or creates the file for a new one."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from functools import cache
from pathlib import Path

import duckdb

from kenndaten.temporary_errors import mentions_drive_away

FOLDER = Path(__file__).parent
FORMAT_VERSION = 3
_CONFIG: dict[str, str | bool | int | float | list[str]] = {
    # Nothing is downloaded, and SQL sees only the frames that we register.
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
}
# Users' SQL tools bring a DuckDB 1.x of their own, which cannot open a file of version 2.
_READABLE_BY = {"storage_compatibility_version": "v1.0.0"}
_WRITING = """
    -- The rows that were read are in memory meanwhile, so DuckDB keeps as little as it can.
    SET write_buffer_row_group_count = 1;
    SET allocator_bulk_deallocation_flush_threshold = '64MB';
    -- Our texts repeat, so trying FSST on them only costs time.
    SET disabled_compression_methods = 'fsst';
"""


class WarehouseError(Exception):
    """The warehouse cannot be used. The message says what to do."""


class WarehouseBusyError(WarehouseError):
    """Another program has the file open, or its drive does not answer."""


@cache
def read_sql(name: str) -> str:
    return (FOLDER / "sql" / f"{name}.sql").read_text(encoding="utf-8")


def quote_text(text: str) -> str:
    """Return an SQL string literal, for the statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"


def open_in_memory() -> duckdb.DuckDBPyConnection:
    """Return an empty database without a file. The caller must close it."""
    # Turn off spilling to disk, so that no confidential row is written to the current folder.
    connection = duckdb.connect(":memory:", config=_CONFIG | {"temp_directory": ""})
    connection.execute("SET enable_progress_bar = false")
    return connection


@contextmanager
def open_read_only(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    with _connect_to_file(path, read_only=True) as connection:
        check_format_version(connection, path)
        yield connection


@contextmanager
def create_database(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """Yield an empty database. It is a complete file at `path` once the block has ended.

    An existing file at `path` is deleted, and a failure leaves no file there. So use a new name,
    and then call `put_in_place`.
    """
    _remove(path)
    try:
        with (
            _provide_writable_path(path) as file,
            _connect_to_file(file, read_only=False) as connection,
        ):
            connection.execute(_WRITING)
            yield connection
            connection.execute("CHECKPOINT")
    except BaseException:
        _remove(path)
        raise


def put_in_place(new: Path, path: Path) -> None:
    """Rename a new warehouse over the old one, unless that is of a newer format or in use."""
    if path.exists():
        with open_read_only(path):
            pass
    _locate_log(path).unlink(missing_ok=True)  # DuckDB would replay the old log on the new file.
    new.replace(path)


def keep_if_extended(new: Path, path: Path) -> Path | None:
    """Copy the old warehouse at `path` if it has tables or views that `new` lacks.

    An analyst may have added them. Return the copy's path, or None if no copy is needed.
    """
    if not path.exists():
        return None
    names = []
    for file in (path, new):
        with open_read_only(file) as connection:
            query = "SELECT table_schema, table_name FROM information_schema.tables"
            names.append(set(connection.execute(query).fetchall()))
    if names[0] <= names[1]:
        return None
    kept = path.with_stem(f"{path.stem}-{datetime.now():%Y%m%d-%H%M%S}")
    if _locate_log(path).exists():  # Committed changes may exist only in the log.
        shutil.copy2(_locate_log(path), _locate_log(kept))
    return Path(shutil.copy2(path, kept))


@contextmanager
def _provide_writable_path(path: Path) -> Iterator[Path]:
    """Yield `path`, or a temporary file that is later moved there if DuckDB cannot write to `path`.

    DuckDB reads a `?` as the start of a URL's query, and then cannot create its log.
    """
    if _can_be_named(path) and "?" not in str(path.resolve()).removeprefix("\\\\?\\"):
        yield path
        return
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "new.duckdb"
        yield file
        shutil.move(file, path)


@contextmanager
def provide_readable_path(path: Path) -> Iterator[Path]:
    """Yield the file itself, or a copy if DuckDB cannot open its path."""
    if _can_be_named(path) or not path.exists():
        yield path
        return
    with tempfile.TemporaryDirectory() as folder:
        yield shutil.copyfile(path, Path(folder) / "copy.duckdb")


def _can_be_named(path: Path) -> bool:
    """Return whether DuckDB can open the path.

    It needs UTF-8, and reads a backslash as a separator on every system.
    """
    return not re.search(r"[\\\udc80-\udcff]", "".join(path.resolve().parts[1:]))


def _remove(path: Path) -> None:
    for file in (path, _locate_log(path)):
        file.unlink(missing_ok=True)


def set_aside_if_damaged(path: Path) -> Path | None:
    """Rename the warehouse if it is damaged, and return its new name."""
    try:
        with _connect_to_file(path, read_only=True) as connection:
            connection.execute(read_sql("format_version"))
            tables = connection.execute("SELECT table_name FROM duckdb_tables()").fetchall()
            for (table,) in tables:
                connection.execute(read_sql("read_every_block"), {"table": table})
    except WarehouseBusyError:
        raise
    except WarehouseError:
        if path.exists():
            damaged = path.with_name(f"{path.name}.damaged")
            if _locate_log(path).exists():
                _locate_log(path).replace(_locate_log(damaged))
            return path.replace(damaged)
    return None


def _locate_log(path: Path) -> Path:
    return path.with_name(f"{path.name}.wal")


def read_format_version(path: Path) -> int:
    with _connect_to_file(path, read_only=True) as connection:
        return check_format_version(connection, path)


def check_format_version(connection: duckdb.DuckDBPyConnection, path: Path) -> int:
    ((version,),) = connection.execute(read_sql("format_version")).fetchall()
    if version > FORMAT_VERSION:
        raise WarehouseError(
            f"{path} has format version {version}, and this kenndaten reads only versions up to "
            f"{FORMAT_VERSION}. Upgrade kenndaten. Nothing was changed."
        )
    return int(version)


@contextmanager
def _connect_to_file(path: Path, read_only: bool) -> Iterator[duckdb.DuckDBPyConnection]:
    try:
        config = _CONFIG if read_only else _CONFIG | _READABLE_BY
        with (
            provide_readable_path(path) as file,
            duckdb.connect(file, read_only=read_only, config=config) as connection,
        ):
            connection.execute("SET enable_progress_bar = false")
            yield connection
    except (duckdb.OperationalError, duckdb.CatalogException, duckdb.FatalException) as error:
        raise _explain_error(error, path) from error


def _explain_error(error: duckdb.Error, path: Path) -> WarehouseError:
    # DuckDB has one exception type for all of these, so only the text distinguishes them. On
    # Windows the first line is in the user's language, and "already open" follows two lines later.
    text = str(error)
    if mentions_drive_away(text):
        return WarehouseBusyError(f"The drive of {path} does not answer. Check it, and run again.")
    if any(words in text for words in ("set lock", "already open", "same database file")):
        return WarehouseBusyError(f"Another program has {path} open. Close it there and try again.")
    if any(words in text for words in ("No space", "not enough space", "too large", "quota")):
        return WarehouseError(f"The disk of {path} is full. Make room and run again.")
    cause = text.splitlines()[0]
    return WarehouseError(
        f"{path} cannot be used ({cause}). `kenndaten rebuild` makes a new one from the archive."
    )
