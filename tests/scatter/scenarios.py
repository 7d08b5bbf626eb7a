"""Scenario files and folders of fitted tables, from as few words as a test needs."""

import yaml

from kenndaten.studies.scatter.study import run_study

STREAM = {"name": "faults", "rates_per_a": {"cable": 0.1}, "size": "usual"}
SCENARIO = {
    "installed_mva": 100,
    "amounts": {"cable": 200},
    "streams": [STREAM],
    "sizes": {"usual": {"probability": 0.5, "events": [[2, 30, 3], [10, 6, 1]]}},
}
WITH_RELEASE = {
    "amounts": {"overhead_line": 1000, "cable": 400},
    "streams": None,
    "sizes": None,
    "voltage_kv": 20,
    "neutral": "compensated",
}
ELEMENT = {"customers": 1000, "eur_per_customer_min": 0.2, "reference_min": 6}
TABLES = {
    "causes": """\
cause,reference,n,exposure_km_a,rate_per_km_a,operators,operators_tested,dispersion_median,overdispersed_share
other,circuit,300,20000,0.015,5,0,,
storm,overhead_line,400,10000,0.04,5,5,3.1,0.8
""",
    "rates": """\
cause,component,n,exposure,rate_per_a
other,cable,200,10000,0.02
other,overhead_line,100,10000,0.01
storm,cable,250,10000,0.025
storm,overhead_line,300,10000,0.03
""",
    "weather": """\
cause,years,days_mean,days_sd,slope_per_km_day,intercept_per_km_a,correlation
storm,8,40,10,0.0008,0.008,0.7
""",
    "shapes": """\
cause,from_km,to_km,operator_years,n,cv,shape
storm,0,50,3,2,,
storm,50,1000,20,100,1,1
storm,1000,5000,17,298,0.523,2
""",
    "pools": """\
component,voltage_kv,neutral,n,interruptions,probability,pool
cable,10,isolated,300,1,0.9,cable_2
cable,20,compensated,150,1,0.8,cable_1
overhead_line,20,compensated,400,2,0.4,overhead_line_1
""",
    "sizes": """\
pool,mva,minutes
cable_1,5,40
cable_2,7,10
overhead_line_1,1,100
overhead_line_1,3,60
""",
}


def write_scenario(folder, **keys):
    """A key of None is left out."""
    content = {key: value for key, value in (SCENARIO | keys).items() if value is not None}
    path = folder / "scenario.yaml"
    path.write_text(yaml.safe_dump(content, sort_keys=False), encoding="utf-8")
    return path


def write_tables(folder, **texts):
    (folder / "fitted").mkdir(exist_ok=True)
    for name, text in (TABLES | texts).items():
        (folder / "fitted" / f"scatter_{name}.csv").write_text(text, encoding="utf-8")
    return str(folder / "fitted")


def study(folder, **keys):
    return run_study(write_scenario(folder, **keys))


def fitted_study(folder, tables=None, **keys):
    release = write_tables(folder, **(tables or {}))
    return run_study(write_scenario(folder, **WITH_RELEASE | keys), release)


def summary(result):
    return result.tables["summary"].set_index("quantity")
