description: The City of Kitchener's water mains, read as cable sections
files: mains.csv
date_order: month_first
tables:
  equipment:
    operator: {constant: Kitchener}
    year: {constant: 2018}
    observed_from: {constant: 1997}
    subsystem: {constant: cable}
    location: {constant: cable}
    asset_id: WATMAINID
    built: INSTALLATION_DATE
    amount: {header: Shape__Length, unit: m}
    subtype:
      header: MATERIAL
      codes: {CI: paper, DI: pe, PVC: pvc, PVCO: pvc}
      otherwise: other
