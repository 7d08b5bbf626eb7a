"""Sets up the SQLite file that holds Prefect's history. It differs from the default in three ways.

- The file is opened by a relative name, because a URL would decode `%20` and `?` in its path.
- It has a rollback journal, because WAL needs shared memory, which network drives do not offer.
- Every transaction begins as a writer, so that none fails when another one has written first.

This overrides internals of Prefect, which is why pyproject.toml pins its version.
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
            cursor.execute("PRAGMA legacy_alter_table = OFF")  # Prefect's migrations need this.

    def begin_transaction(self, session: Any, with_for_update: bool = False) -> Any:
        # SQLite lets a writer wait for its turn. But a reader that then starts to write fails at
        # once if another connection is writing, and Prefect answers with status 503.
        return super().begin_transaction(session, with_for_update=True)


def use_history() -> None:
    """Call this in the server's process only, because it changes the current folder."""
    settings = get_current_settings()
    url = settings.server.database.connection_url
    if url and url.get_secret_value() != f"sqlite+aiosqlite:///{settings.home}/{_FILE_NAME}":
        return  # The user has chosen another database.
    os.chdir(settings.home)
    _leave_wal()
    set_database_config(_Configuration(f"sqlite+aiosqlite:///{_FILE_NAME}"))


def _leave_wal() -> None:
    """Switch an older history to a rollback journal, unless another server has it open."""
    with closing(sqlite3.connect(_FILE_NAME)) as history, suppress(sqlite3.OperationalError):
        history.execute("PRAGMA locking_mode = EXCLUSIVE")  # This needs no shared memory.
        history.execute("PRAGMA journal_mode = DELETE")
