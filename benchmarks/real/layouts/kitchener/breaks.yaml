description: The City of Kitchener's water main breaks, read as cable damages
files: breaks.csv
date_order: month_first
keep_rows:
  Type of Asset Broken: MAIN
  Current status of the break: REPAIR COMPLETED
tables:
  damages:
    operator: {constant: Kitchener}
    subsystem: {constant: cable}
    location: {constant: cable}
    cause: {constant: unknown}
    effect: {constant: immediate}
    occasion: {constant: electrical_fault}
    damage_id: Wat Break Incident ID
    date: Incident date
    asset_id: Related Asset ID
