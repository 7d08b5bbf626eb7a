import pytest

from tests.statistics.frames import fit, fit_histories, history, row, select
from tests.warehouses import refilled

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

XLPE = {"subtype": "xlpe"}


def unnamed(disturbances, inventory, networks):
    return [event | {"subtype": None} for event in disturbances], inventory, networks


def test_an_operator_that_names_no_subtype_stays_out_of_the_subtypes_row():
    fitted = fit_histories(
        unnamed(*history([10], 500, **XLPE)), history([10], 500, operator="Süd", **XLPE)
    )
    xlpe, whole = row(fitted, **XLPE), row(fitted)
    assert (xlpe.n, xlpe.exposure, xlpe.rate_per_a, xlpe.operators) == (10, 500, 0.02, 1)
    assert (whole.n, whole.exposure, whole.operators) == (20, 1000, 2)
    (note,) = fitted.warnings
    assert note.message().startswith("10 of 10 disturbances on cable name no subtype at Nord.")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("named", "blank", "blank_km", "share"),
    [(6, 2, 0, 0.75), (3, 10, 500, 1), (10, 10, 5, 0.5 * 1.01), (0, 200, 500, 0), (0, 0, 0, 1)],
)
def test_the_share_leaves_aside_what_km_without_a_subtype_explain(named, blank, blank_km, share):
    connection = refilled(
        networks=[{"no_disturbances": True}],
        inventory=[XLPE | {"amount": 500}, {"amount": blank_km}],
        disturbances=[XLPE] * named + [{}] * blank + [{"cause": "feedback"}],
    )
    sums = "SELECT sum(if(subtype = 'xlpe', unit_years, 0)), sum(unit_years) FROM exposure"
    assert connection.execute(sums).fetchone() == pytest.approx((500 * share, 500 + blank_km))


@pytest.mark.slow
def test_many_faults_without_a_subtype_leave_no_tiny_exposure_of_one():
    """That all 30 lay on the untyped half has a probability of about 0.5 ** 30."""
    connection = refilled(
        networks=[{}],
        inventory=[XLPE | {"amount": 500}, {"amount": 500}],
        disturbances=[{}] * 30,
    )
    assert connection.execute("SELECT subtype, amount FROM exposure").fetchall() == [(None, 1000)]


def test_a_quiet_year_goes_by_the_years_before_it():
    disturbances, inventory, networks = history([0, 4, 0], **XLPE)
    disturbances[0] = disturbances[0] | {"subtype": None}
    assert row(fit(disturbances, inventory, networks), **XLPE).exposure == 100 + 75 + 75


@pytest.mark.slow
def test_starting_to_name_subtypes_is_neither_a_trend_nor_a_new_fleet():
    fitted = fit_histories(
        unnamed(*history([20] * 4 + [None] * 4, **XLPE)), history([20] * 4, **XLPE)
    )
    assert fitted.tables["trends"]["slope_per_a"].tolist() == pytest.approx([0], abs=1e-9)
    for found in (row(fitted), row(fitted, **XLPE)):
        assert found.rate_corrected_per_a == pytest.approx(0.2)


@pytest.mark.slow
def test_events_of_a_subtype_that_is_not_listed_count_in_their_operators_own_rate():
    fitted = fit([XLPE] * 3 + [{"subtype": "paper"}] * 5, [XLPE])
    own = select(fitted.private["rates"], failure_model="EAS").set_index("subtype")
    assert own["rate_blended_corrected_per_a"].to_dict() == pytest.approx(
        {"all": 0.08, "xlpe": 0.03}
    )


@pytest.mark.slow
def test_one_untyped_piece_does_not_take_all_faults_without_a_subtype():
    """Ten networks have one fault each on 200 typed pieces, and three of the faults name none."""
    networks = [{"network": str(no)} for no in range(10)]
    stock = [XLPE | {"amount": 200}, {"amount": 1}]
    faults = [where | (XLPE if no < 7 else {}) for no, where in enumerate(networks)]
    fitted = fit(faults, [where | each for where in networks for each in stock], networks)
    assert row(fitted, **XLPE).rate_per_a == pytest.approx(10 / 2010, rel=0.01)
