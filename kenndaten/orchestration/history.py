"""How our Prefect server uses SQLite, which differs from Prefect's own way in three points.

It opens the file by a relative name, because an address would decode `%20` and `?` in its path.
It keeps a rollback journal, because WAL needs shared memory that no network drive offers.
It begins every transaction as a writer, so that none is refused when another has written first.
"""

import os
import sqlite3
from contextlib import closing, suppress
from typing import Any

from prefect.server.database.configurations import AioSqliteConfiguration
from prefect.server.database.dependencies import set_database_config
from prefect.settings import get_current_settings

_FILE_NAME = "prefect.db"
_LONGEST_WAIT_MS = 60_000


class _Configuration(AioSqliteConfiguration):
    def setup_sqlite(self, conn: Any, record: Any) -> None:
        self.begin_sqlite_conn(conn)
        with closing(conn.cursor()) as cursor:
            cursor.execute(f"PRAGMA busy_timeout = {_LONGEST_WAIT_MS}")
            cursor.execute("PRAGMA foreign_keys = ON")
            cursor.execute("PRAGMA legacy_alter_table = OFF")  # Prefect's migrations need it

    def begin_transaction(self, session: Any, with_for_update: bool = False) -> Any:
        # SQLite lets a writer wait for its turn. A reader that goes on to write fails at once if
        # another is writing, whatever the timeout, and Prefect answers that with status 503.
        return super().begin_transaction(session, with_for_update=True)


def use_history() -> None:
    """Call it in the server's process, whose current folder it changes."""
    settings = get_current_settings()
    url = settings.server.database.connection_url
    if url and url.get_secret_value() != f"sqlite+aiosqlite:///{settings.home}/{_FILE_NAME}":
        return  # the user has named a database
    os.chdir(settings.home)
    _leave_wal()
    set_database_config(_Configuration(f"sqlite+aiosqlite:///{_FILE_NAME}"))


def _leave_wal() -> None:
    """A file remembers WAL. Only one that another Prefect server has open stays in it."""
    with closing(sqlite3.connect(_FILE_NAME)) as history, suppress(sqlite3.OperationalError):
        history.execute("PRAGMA locking_mode = EXCLUSIVE")  # reads a WAL without shared memory
        history.execute("PRAGMA journal_mode = DELETE")
