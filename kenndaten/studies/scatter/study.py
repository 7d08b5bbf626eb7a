"""The scatter study, from its scenario file to its results."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from kenndaten.csv_output import format_csv
from kenndaten.releases.reader import Release
from kenndaten.studies.release_choice import describe_release
from kenndaten.studies.scatter.assembly import assemble
from kenndaten.studies.scatter.cautions import find_cautions
from kenndaten.studies.scatter.fitted_tables import read_fitted_tables
from kenndaten.studies.scatter.model import ScatterModel
from kenndaten.studies.scatter.outcomes import quality_element_table, summary_table, year_table
from kenndaten.studies.scatter.scenario import Scenario
from kenndaten.studies.scatter.simulation import Draws, simulate
from kenndaten.yaml_input import read_yaml


@dataclass(frozen=True)
class ScatterStudy:
    scenario_name: str
    origin: str  # where the fitted tables come from; blank without any
    release: Release | None
    synthetic: bool
    model: ScatterModel
    draws: dict[str, Draws]
    tables: dict[str, pd.DataFrame]  # as in schemas/studies/scatter/output
    warnings: list[str]

    def csv_files(self) -> dict[str, bytes]:
        return {f"{name}.csv": format_csv(frame) for name, frame in self.tables.items()}


def run_study(
    path: Path, release: str | None = None, workspace: Path | None = None
) -> ScatterStudy:
    scenario = read_yaml(path, Scenario)
    fitted = read_fitted_tables(scenario.release, path, release, workspace)
    opened = fitted.release if fitted else None
    model = assemble(scenario, fitted, path)
    draws = simulate(model)
    years = year_table(draws)
    tables = {"years": years, "summary": summary_table(years)}
    if element := scenario.quality_element:
        unavailability_min = years["unavailability_min"].to_numpy()
        tables["quality_element"] = quality_element_table(unavailability_min, element)
    return ScatterStudy(
        scenario_name=path.name,
        origin=describe_release(opened) if opened else fitted.origin if fitted else "",
        release=opened,
        synthetic=scenario.synthetic or bool(opened and opened.synthetic),
        model=model,
        draws=draws,
        tables=tables,
        warnings=[*model.warnings, *find_cautions(model, draws)],
    )
