description: PHMSA's accident reports, read as outages of a cable
files: accidents_*.csv
keep_rows: {commodity: [crude, rpp, hvl, co2]}
tables:
  disturbances:
    operator: ID
    network: commodity
    disturbance_id: incident_ID
    start: [LOCAL_DATETIME, IDATE]
    failure_type: {constant: EAS}
    component: {constant: cable}
    cause:
      codes: {damage: excavation, natural forces: other_weather, other outside: other_third_party}
      otherwise: other
