"""The queries of docs/warehouse.md, on the pencil case."""

import pytest

from tests.test_docs import examples
from tests.workspaces import stored


@pytest.mark.slow
def test_the_queries_give_what_a_pencil_does(published):
    answers = [stored(published, query) for query in examples("docs/warehouse.md", "sql")]
    comments, rate, left_out, other_window, saidi = answers
    assert "null where it does" in dict(comments)["left_out_reason"]
    assert rate == [(20, "compensated", 3, 800, 0.00375)]
    assert left_out == [
        ("feedback", "Nord", "disturbances.csv", 6),
        ("self_extinguishing", "Nord", "disturbances.csv", 7),
    ]
    assert other_window == [("E1P", 1), ("EAS", 1), ("MEM", 1)]
    assert saidi == [("Nord", 2024, pytest.approx((30_000 + 18_000 + 5_000) / 20_000))]
