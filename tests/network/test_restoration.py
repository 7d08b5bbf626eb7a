"""Pencil cases. One branch fails once a year for 300 min, so unavailability is the outage."""

import pytest

from tests.network.cases import HEADER, studied

# A fault on F leaves A between it and the trip, and B, C and D behind it, each on its own.
FEEDER = """
    L,S,A,{protection},switch,
    F,A,M,switch,,
    LB,M,B,,switch,
    LC,M,C,,switch,
    LD,M,D,,switch,"""
CASES = {
    "the loads behind the fault wait without a tie": ("breaker", "", "", [90, 300, 300, 300]),
    "a breaker at the source recloses remotely": ("breaker", "", "A", [4, 300, 300, 300]),
    "a fuse waits for the crew": ("fuse", "", "A", [90, 300, 300, 300]),
    "a tie at a source is remote": ("breaker", "BS", "AB", [4, 4, 300, 300]),
    "a tie that is not remote waits for the crew": ("breaker", "SX BX", "AB", [4, 90, 300, 300]),
    "supply passes from part to part": ("breaker", "SB BC CD", "ABCD", [4, 4, 4, 4]),
    "it does so by hand where one tie is manual": ("breaker", "SB BC CD", "ABD", [4, 4, 90, 90]),
    "ties among dark parts restore nothing": ("breaker", "BC CD", "ABCD", [4, 300, 300, 300]),
    "a tie into the zone restores nothing": ("breaker", "SM MB", "ABCD", [4, 300, 300, 300]),
    "a tie leads round the fault": ("breaker", "AB", "ABCD", [4, 4, 300, 300]),
    "but not round a blown fuse": ("fuse", "AB", "ABCD", [90, 90, 300, 300]),
    "the part above is fed from below": ("fuse", "SB BA", "ABCD", [4, 4, 300, 300]),
    "the part above passes its supply on": ("fuse", "SA AB BC", "ABCD", [4, 4, 4, 300]),
    "a node where all ends are open joins them": ("breaker", "SX BX", "ABCDX", [4, 4, 300, 300]),
}


@pytest.mark.parametrize("case", CASES)
def test_each_load_waits_for_the_first_stage_that_restores_it(case):
    protection, ties, remote, outages_min = CASES[case]
    rows = FEEDER.format(protection=protection).split()
    rows += [
        f"{near}{far},{near},{far},{'breaker' * (near == 'S')},switch,to"
        for near, far in ties.split()
    ]
    lines = [f"{HEADER},rate_per_a,duration_h", *(f"{r},{int(r[0] == 'F')},5" for r in rows)]
    study = studied("\n".join(lines), "node\nA\nB\nC\nD\n", remote_nodes=list(remote))
    assert study.tables["load_points"]["unavailability_min_per_a"].tolist() == outages_min
