"""A study's tables and summary as the bytes of their files."""

import json

from kenndaten.csv_output import csv_bytes
from kenndaten.schemas import tables_in
from kenndaten.studies.breakers.study import Study
from kenndaten.studies.breakers.verification import summary


def result_files(study: Study) -> dict[str, bytes]:
    files = {
        f"{name}.csv": csv_bytes(getattr(study, name)[list(table.columns)])
        for name, table in tables_in("studies/breakers/output").items()
    }
    figures = json.dumps(summary(study.verification), indent=2, allow_nan=False)
    return files | {"summary.json": f"{figures}\n".encode()}
