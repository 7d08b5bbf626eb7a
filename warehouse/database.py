"""Opens the warehouse, and brings an older one up to today's format."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import duckdb

FOLDER = Path(__file__).parent
_CONFIG: dict[str, str | bool | int | float | list[str]] = {
    # Nothing is downloaded, and SQL sees only the frames that we register.
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
}


class WarehouseError(Exception):
    """The warehouse cannot be used. The message says what to do."""


class WarehouseBusyError(WarehouseError):
    """Another program has the file open."""


@cache
def sql(name: str) -> str:
    return (FOLDER / "sql" / f"{name}.sql").read_text(encoding="utf-8")


def migrations() -> list[Path]:
    """The n-th file leads from format version n − 1 to n. A released one is never edited."""
    return sorted((FOLDER / "migrations").glob("*.sql"))


@contextmanager
def reading(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    with _connected(path, read_only=True) as connection:
        _known_format_version(connection, path)
        yield connection


@contextmanager
def writing(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """One transaction, migrations included: all of it is stored, or nothing."""
    is_new = not path.exists()
    version = 0
    if not is_new:
        with _connected(path, read_only=True) as connection:
            version = _known_format_version(connection, path)
    # A file that is killed before it has its header cannot be opened, so it gets its name last.
    file = path.with_name(f".partial-{path.name}") if is_new else path
    if is_new:
        for leftover in (file, _log_of(file), _log_of(path)):
            leftover.unlink(missing_ok=True)
    with _connected(file, read_only=False) as connection:
        connection.begin()
        for number, migration in enumerate(migrations()[version:], start=version + 1):
            connection.execute(migration.read_text(encoding="utf-8"))
            connection.execute(sql("set_format_version"), {"version": number})
        yield connection
        connection.commit()
        connection.execute("CHECKPOINT")
    if is_new:
        file.replace(path)


def set_aside_if_damaged(path: Path) -> Path | None:
    """Rename a file that is no warehouse any more, and return its new name."""
    try:
        with _connected(path, read_only=True) as connection:
            connection.execute(sql("format_version"))
            for (table,) in connection.execute("SHOW TABLES").fetchall():
                connection.execute(sql("read_every_block"), {"table": table})
    except WarehouseBusyError:
        raise
    except WarehouseError:
        if path.exists():
            return path.replace(path.with_name(f"{path.name}.damaged"))
    return None


def _log_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.wal")


def _known_format_version(connection: duckdb.DuckDBPyConnection, path: Path) -> int:
    ((version,),) = connection.execute(sql("format_version")).fetchall()
    if version > len(migrations()):
        raise WarehouseError(
            f"{path} has format version {version}, and this kenndaten knows up to "
            f"{len(migrations())}. Upgrade kenndaten. Nothing was changed."
        )
    return int(version)


@contextmanager
def _connected(path: Path, read_only: bool) -> Iterator[duckdb.DuckDBPyConnection]:
    try:
        with duckdb.connect(path, read_only=read_only, config=_CONFIG) as connection:
            connection.execute("SET enable_progress_bar = false")
            yield connection
    except (duckdb.OperationalError, duckdb.CatalogException, duckdb.FatalException) as error:
        raise _explained(error, path) from error


def _explained(error: duckdb.Error, path: Path) -> WarehouseError:
    text = str(error).splitlines()[0]
    # DuckDB has one exception type for all of these, so only its words tell them apart.
    if any(words in text for words in ("set lock", "already open", "same database file")):
        return WarehouseBusyError(f"Another program has {path} open. Close it there and try again.")
    if any(words in text for words in ("No space", "not enough space", "too large", "quota")):
        return WarehouseError(f"The disk of {path} is full. Make room and run again.")
    return WarehouseError(
        f"{path} cannot be used ({text}). `kenndaten rebuild` makes a new one from the archive."
    )
