import kenndaten
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables, load_tables
from tools.build_aif_release import published_tables

RELEASE = kenndaten.load("aif-2005")


def test_breakers_have_the_curves_of_table_12():
    ageing = RELEASE.table("ageing")
    breakers = ageing[ageing["location"] == "circuit_breaker"].set_index("stream")
    assert breakers[["a_per_a", "b_per_a"]].T.to_dict("list") == {
        "EAS": [0.000294, 0.035298],
        "UHA": [0.000124, 0.064691],
        "VHA": [0.000045, 0.074386],
    }


def test_each_row_has_a_curve_where_it_ages_and_else_a_mean_rate():
    ageing = RELEASE.table("ageing")
    assert (ageing["b_per_a"].notna() == ageing["ages"]).all()
    assert (ageing["mean_rate_per_a"].isna() == ageing["ages"]).all()


def test_the_shipped_tables_are_those_of_todays_figures_and_schemas():
    schemas = load_release_tables() | load_tables("release/aif")
    for name, rows in published_tables().items():
        expected = format_release_csv(
            rows.reindex(columns=list(schemas[name].columns)), schemas[name]
        )
        assert (RELEASE.folder / f"{name}.csv").read_bytes() == expected
        for column in schemas[name].columns.values():
            assert not column.codes or set(rows.get(column.name, ())) <= set(column.codes)
