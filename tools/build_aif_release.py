"""Builds the built-in release `aif-2005` from the published figures below.

python -m tools.build_aif_release
"""

from pathlib import Path

import pandas as pd

from kenndaten.releases.datapackage import write_package
from kenndaten.releases.locating import BUILTIN_FOLDER
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables, load_tables

NAME = "aif-2005"
SOURCE = (
    "Asset-Management von Verteilungsnetzen – Komponentenverhalten und Analyse des Kostenrisikos. "
    "Final report of the AiF project 13695 N. FGH e.V., Universität Hannover, Universität "
    "Dortmund, TU Darmstadt and RWTH Aachen, October 2005"
)
DESCRIPTION = (
    "Ageing curves and costs that the AiF project 13695 N published in 2005, from 3,445 damage "
    "protocols of twelve operators for 1994–2004. Tables 12, 13 and 15 to 20, read from a scan, "
    "as printed. What the scan leaves in doubt is missing, and not 0: the constant rates of "
    "disconnectors and busbars, UHA of HV/MV transformers, UHA and VHA of buildings, and the "
    "whole scenario without maintenance. The study gave cables no UHA. Paper cables' rates include "
    "third parties; those of XLPE cables are in `additions`. Busbars' costs include post "
    "insulators. Costs are in the euros of their time, without the extremes."
)

BREAKER = ("switchgear", "circuit_breaker", "all")
DISCONNECTOR = ("switchgear", "disconnector", "all")
BUSBAR = ("switchgear", "busbar", "all")
HV_MV = ("switchgear", "hv_mv_transformer", "all")
LOAD_SWITCH = ("station", "load_switch", "all")
BUILDING = ("station", "building", "all")
MV_LV = ("station", "mv_lv_transformer", "all")
STATION_BUSBAR = ("station", "busbar", "all")
LINE = ("overhead_line", "all", "all")
PAPER, XLPE_OLD, XLPE_NEW = (("cable", "cable", kind) for kind in ("paper", "xlpe_old", "xlpe_new"))

# Table 12: a and b, with n where the caption of a figure in appendix A.8 gives it.
CURVES = [
    (*BREAKER, "EAS", 0.000294, 0.035298, 14),
    (*BREAKER, "UHA", 0.000124, 0.064691, 31),
    (*BREAKER, "VHA", 0.000045, 0.074386, 11),
    (*HV_MV, "EAS", 0.005103, 0.013610, 17),
    (*HV_MV, "VHA", 0.006783, 0.016549, 26),
    (*LOAD_SWITCH, "EAS", 0.000160, 0.007588, 19),
    (*LOAD_SWITCH, "UHA", 0.000105, 0.001068, 8),
    (*LOAD_SWITCH, "VHA", 0.000091, 0.024896, 15),
    (*BUILDING, "EAS", 0.000059, 0.049685, None),
    (*LINE, "EAS", 0.007597, 0.039147, 116),
    (*LINE, "UHA", 0.004553, 0.029510, 37),
    (*LINE, "VHA", 0.004057, 0.032664, 45),
    (*XLPE_OLD, "EAS", 0.000436, 0.161723, None),
    (*XLPE_OLD, "VHA", 0.000087, 0.161723, None),
    (*XLPE_NEW, "EAS", 0.001209, 0.039746, None),
    (*XLPE_NEW, "VHA", 0.000242, 0.039746, None),
]
# The scan shifts the constants of Table 12. These add up to the mean rates of §4.3.2.
CONSTANTS = [
    (*MV_LV, "EAS", 0.000372),
    (*MV_LV, "UHA", 0.000333),
    (*MV_LV, "VHA", 0.000333),
    (*PAPER, "EAS", 0.007440),
    (*PAPER, "VHA", 0.002400),
]
# Table 13: EAS, UHA and VHA.
ADDITIONS = {
    BREAKER: (0, 0, 0),
    DISCONNECTOR: (0, 0, 0),
    BUSBAR: (0.000064, 0.000003, 0.000004),
    HV_MV: (0.003992, 0.000769, 0.001685),
    LOAD_SWITCH: (0.000201, 0.000036, 0.000222),
    BUILDING: (0.000120, 0.000020, 0.000050),
    MV_LV: (0.000767, 0.000028, 0.000069),
    LINE: (0.013095, 0.001259, 0.000912),
    PAPER: (0.007816, None, 0.001090),
    XLPE_OLD: (0.004737, None, 0.000397),
    XLPE_NEW: (0.004737, None, 0.000397),
}
# Table 15: n, measure, follow-up, its share, total.
COSTS_WITHOUT_DISTURBANCE = {
    BREAKER: (242, 835, None, None, 835),
    HV_MV: (144, 937, None, None, 937),
    LOAD_SWITCH: (79, 1360, None, None, 1360),
    BUILDING: (159, 1530, 1525, 0.0126, 1549),
    MV_LV: (52, 1447, 500, 0.0192, 1457),
}
COSTS_WITH_DISTURBANCE = {
    BREAKER: (55, 1456, 3031, 0.1455, 1897),
    HV_MV: (58, 1145, 6267, 0.0588, 1514),
    LOAD_SWITCH: (47, 1680, 9256, 0.1860, 3402),
    BUILDING: (18, 3654, 1208, 0.6667, 4459),
    MV_LV: (81, 4110, 809, 0.2462, 4309),
    LINE: (221, 810, 2308, 0.0814, 998),
    PAPER: (723, 3769, 2482, 0.0793, 3965),
    XLPE_OLD: (339, 3665, 3663, 0.0615, 3890),
    XLPE_NEW: (339, 3665, 3663, 0.0615, 3890),
}
COSTS_OF_BOTH = {
    BUSBAR: (13, 3396, 24475, 0.1538, 7162),
    DISCONNECTOR: (111, 895, 6235, 0.0180, 1007),
    STATION_BUSBAR: (32, 1209, None, None, 1209),
}
# Tables 16 to 20. A bay stands under its breaker.
MAINTENANCE = [
    ("switchgear", "all", "visual check and readings", 12, 1200, None, "piece"),
    ("switchgear", "all", "upkeep of the grounds", 1, 700, 900, "piece"),
    ("switchgear", "all", "cleaning", 1, 350, 450, "piece"),
    (*BREAKER[:2], "protection test", 0.333, 50, None, "bay"),
    (*BREAKER[:2], "revision", 0.1, 80, 130, "bay"),
    (*HV_MV[:2], "dissolved gas analysis", 0.5, 175, None, "piece"),
    (*HV_MV[:2], "painting", 0.5, None, 2000, "piece"),
    (*HV_MV[:2], "change of silica gel", 0.067, 5, 13.33, "piece"),
    (*HV_MV[:2], "revision of the tap changer", 0.143, 221.43, 321.43, "piece"),
    (*HV_MV[:2], "cleaning of the oil pits", 2, 150, 400, "piece"),
    (*HV_MV[:2], "test of protection, fans and tap changer", 1, 250, None, "piece"),
    ("station", "all", "visual check", 1, 25, None, "piece"),
    ("station", "all", "servicing of a building or compact station", 0.25, 137.5, 187.5, "piece"),
    (*LINE[:2], "patrol", 1, 12.5, None, "km"),
    (*LINE[:2], "tree trimming", 0.2, 300, 270, "km"),
    (*LINE[:2], "exchange of parts", 0.1, 105, 175, "km"),
    (*LINE[:2], "care of a wooden pole", 0.1, 5, 4, "pole"),
    (*LINE[:2], "exchange of a wooden pole", 0.033, 26.4, 42.9, "pole"),
    (*LINE[:2], "care of a steel pole", 0.083, 16.67, None, "pole"),
    (*LINE[:2], "repair of a steel pole", 0.042, 27.08, 31.25, "pole"),
]
_KEY = ["subsystem", "location", "subtype", "stream"]


def published_tables() -> dict[str, pd.DataFrame]:
    curves = pd.DataFrame(CURVES, columns=[*_KEY, "a_per_a", "b_per_a", "n"])
    constants = pd.DataFrame(CONSTANTS, columns=[*_KEY, "mean_rate_per_a"])
    ageing = [
        curves.assign(ages=True, status="fitted"),
        constants.assign(ages=False, status="not fitted: published as a constant"),
    ]
    additions = [
        (*item, stream, rate)
        for item, rates in ADDITIONS.items()
        for stream, rate in zip(("EAS", "UHA", "VHA"), rates, strict=True)
        if rate is not None
    ]
    costs = [
        (*item, stream, *figures)
        for stream, of_stream in (
            ("with_disturbance", COSTS_WITH_DISTURBANCE),
            ("without_disturbance", COSTS_WITHOUT_DISTURBANCE),
        )
        for item, figures in (of_stream | COSTS_OF_BOTH).items()
    ]
    figures = ["n", "measure_mean_eur", "follow_up_mean_eur", "follow_up_share", "total_mean_eur"]
    activities = list(load_tables("release/aif")["maintenance"].columns)
    return {
        "ageing": pd.concat(ageing).assign(scenario="maintained", method="least_squares"),
        "costs": pd.DataFrame(costs, columns=[*_KEY, *figures]),
        "additions": pd.DataFrame(additions, columns=[*_KEY, "rate_per_a"]),
        "maintenance": pd.DataFrame(MAINTENANCE, columns=activities),
    }


def build(folder: Path) -> None:
    schemas = load_release_tables() | load_tables("release/aif")  # one that no other release has
    folder.mkdir(parents=True, exist_ok=True)
    write_package(
        folder,
        {
            name: format_release_csv(
                rows.reindex(columns=list(schemas[name].columns)), schemas[name]
            )
            for name, rows in published_tables().items()
        },
        schemas=schemas,
        version=NAME,
        title="Published ageing curves and costs of the AiF damage statistics, 1994–2004",
        details={"synthetic": False, "first_year": 1994, "last_year": 2004},
        properties={"description": DESCRIPTION, "sources": [{"title": SOURCE}]},
    )


if __name__ == "__main__":
    build(BUILTIN_FOLDER / NAME)
