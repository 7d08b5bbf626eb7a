"""A study's tables and summary as the bytes of their files."""

import json

from kenndaten.csv_output import format_csv
from kenndaten.schemas import load_tables
from kenndaten.studies.breakers.study import BreakerStudy
from kenndaten.studies.breakers.verification import summary


def result_files(study: BreakerStudy) -> dict[str, bytes]:
    files = {
        f"{name}.csv": format_csv(getattr(study, name)[list(table.columns)])
        for name, table in load_tables("studies/breakers/output").items()
    }
    figures = json.dumps(summary(study.verification), indent=2, allow_nan=False)
    return files | {"summary.json": f"{figures}\n".encode()}
