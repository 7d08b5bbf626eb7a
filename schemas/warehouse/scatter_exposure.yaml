description: The medium-voltage equipment that the scatter model is based on, for each network and year.
columns:
  operator:
  company:
  year:
  network:
  voltage_kv:
  component: {description: Subtypes are summed. Switchgear counts its circuit breakers.}
  unit_years: {type: number, description: Kilometre-years or piece-years.}
  part_year: {type: boolean, description: Whether the network was observed for under 12 months.}
