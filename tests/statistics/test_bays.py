from tests.statistics.frames import fit, row, select

SOUTH, WEST = {"operator": "Süd"}, {"operator": "West"}


def gear(subtype, **more):
    return {"component": "switchgear", "subtype": subtype, **more}


def bay(fitted, side, failure_model="UNE"):
    key = {"subtype": f"whole_bay_{side}_side", "failure_model": failure_model}
    (found,) = select(fitted.tables["bays"], **key).itertuples()
    return found


def test_a_whole_bay_has_the_events_of_its_devices_where_its_network_lists_it():
    inventory = [
        gear("bay_busbar_side", amount=50),
        gear("bay_feeder_side", amount=40),
        gear("circuit_breaker"),
        SOUTH | gear("circuit_breaker"),
    ]
    events = [
        gear("bay_busbar_side", outage_h=1),
        gear("circuit_breaker", outage_h=5, failure_type="UHA"),
        gear("disconnector_busbar_side"),  # which the inventory does not list
        gear("disconnector_feeder_side", failure_type="VHA"),
        gear("circuit_breaker", cause="feedback"),
        gear("circuit_breaker", failure_type="LVS"),
        gear("busbar_section"),
        SOUTH | gear("circuit_breaker"),  # whose bays are not known
        {"failure_type": "E1P"},
        gear("circuit_breaker", failure_type="MEM"),
    ]
    fitted = fit(events, [*inventory, {}], [{}, SOUTH])
    busbar = bay(fitted, "busbar")
    assert (busbar.n, busbar.rate_per_a, busbar.duration_n, busbar.duration_h) == (3, 3 / 50, 2, 3)
    assert (bay(fitted, "feeder").n, bay(fitted, "feeder", "VHA").rate_per_a) == (0, 1 / 40)
    assert bay(fitted, "busbar", "MEM").probability == 1 / 50
    assert row(fitted, "UNE", "switchgear", "bay_busbar_side").n == 1


def test_a_whole_bay_rests_on_the_fewest_operators_that_taking_its_parts_away_leaves():
    places = [{}, SOUTH, WEST]
    bays = [p | gear(f"bay_{side}_side") for p in places for side in ("busbar", "feeder")]
    breakers = [place | gear("circuit_breaker") for place in places[:2]]
    fitted = fit(breakers, bays + breakers, [p | {"no_disturbances": True} for p in places])
    assert (bay(fitted, "busbar").operators, bay(fitted, "feeder").operators) == (1, 3)
