description: >-
  The public vocabulary of the FNN disturbance statistic. FNN publishes no export layout, and no
  real export could be tried. Columns not named here, and all codes, go by their German labels.
tables:
  networks:
    year: Berichtsjahr
    neutral: Sternpunktbehandlung
  inventory:
    year: Berichtsjahr
  disturbances:
    location_no: Fehlerort-Nr.
    start: Störungsbeginn
    cause: Störungsanlass
    failure_type: Ausfallart
    component: Fehlerort
    outage_h: Aus-Dauer
    effect: Störungsauswirkung
  interruptions:
    start: [Störungsbeginn, Unterbrechungsbeginn]
    cause: Störungsanlass
