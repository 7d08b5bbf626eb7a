import pytest

from tests.audit.rounds import Round, changed, events

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("km", "dated", "undated", "is_doubted"),
    [(1200, 24, 16, True), (1900, 24, 16, False), (1200, 40, 0, False), (500, 5, 5, False)],
    ids=["undated stock left out", "whole stock", "all dated", "one district"],
)
def test_undated_damages_need_the_whole_stock(km, dated, undated, is_doubted):
    damages = events("damages", dated + undated, "A", occasion="electrical_fault")
    damages[dated:] = changed(damages[dated:], build_year=None)
    sent = Round().send_year("A", n=40)  # 2,000 km with 40 disturbances
    sent.send("populations", "A", [{"amount": km, "built_from": 1960, "built_to": 2019}])
    sent.send("damages", "A", damages)
    assert sent.found() == [("population_lacks_stock", "populations", "A", None)] * is_doubted
