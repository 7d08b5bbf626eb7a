description: One row for each simulated year. A column n_<name> for each stream follows, with its disturbances.
order: 10
key: [year]
columns:
  year: {type: integer, description: Counted from 1.}
  disturbances: {type: integer, description: Of all streams.}
  interruptions: {type: integer, description: The disturbances that interrupted supply.}
  frequency: {type: number, unit: 1/a, description: H_u.}
  duration_min: {type: number, unit: min, description: T_u. Blank in a year without an interruption.}
  unavailability_min: {type: number, unit: min/a, description: Q_u.}
