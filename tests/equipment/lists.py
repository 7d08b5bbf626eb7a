"""Rows of an equipment list and of faults on its assets, with usual values."""

SECTION = {
    "operator": "Nord",
    "year": 2024,
    "subsystem": "cable",
    "location": "cable",
    "subtype": "paper",
    "amount": 2,
    "built": 1970,
    "observed_from": 2020,
}
DAMAGE = {
    "operator": "Nord",
    "year": 2024,
    "subsystem": "cable",
    "location": "cable",
    "cause": "electrical_degradation",
    "effect": "immediate",
    "occasion": "electrical_fault",
}


def sections(*changes):
    """Return one cable section for each dict. They are numbered K0, K1 and so on."""
    return [SECTION | {"asset_id": f"K{n}"} | each for n, each in enumerate(changes)]


def damages(*changes):
    rows = [DAMAGE | {"damage_id": f"{n:04}"} | each for n, each in enumerate(changes)]
    return [{"date": f"{row['year']}-06-01"} | row for row in rows]
