# Code lists of the scatter tables.
reference_length:
  overhead_line: {label: Freileitung}
  cable: {label: Kabel}
  circuit: {label: Stromkreis, description: Overhead line and cable together.}

within_status:
  fitted: {label: angepasst}
  "not fitted: too few years": {label: "nicht angepasst: zu wenige Jahre", description: "The fit needs 5 full years in addition to each operator's first year, and an operator with events in two years."}
  "not fitted: under 30 events": {label: "nicht angepasst: unter 30 Ereignisse"}
  "not fitted: too few operators": {label: "nicht angepasst: zu wenige Netzbetreiber", description: Withheld by min_operators.}
