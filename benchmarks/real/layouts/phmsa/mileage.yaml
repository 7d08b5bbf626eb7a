description: PHMSA's annual reports of pipeline mileage. Each commodity is read as a cable network of its own voltage.
files: annual_*.csv
together: true
keep_rows: {commodity: [crude, rpp, hvl, co2]}
ignore: [DINSTM_1, DINSTM_2, DINSTM_3, DINSTM_4, DINSTM_5, DINSTM_6, DINSTM_7, DINSTM_8, DINSTM_9, DINSTM_10]
tables:
  networks:
    operator: ID
    network: commodity
    voltage_kv: {header: commodity, codes: {crude: 10, rpp: 20, hvl: 30, co2: 40}}
    neutral: {constant: compensated}
    no_disturbances: {constant: true}  # Accidents must be reported, so a year without any is quiet.
  inventory:
    operator: ID
    network: commodity
    component: {constant: cable}
    amount: {header: miles_total, unit: miles}
