description: The medium-voltage disturbances that the scatter model counts, each once, at its first fault location.
columns:
  operator:
  company:
  year:
  network:
  voltage_kv:
  neutral:
  disturbance_id:
  cause:
  component: {description: Switchgear includes protection.}
  has_component: {type: boolean, description: Whether the network has any of the component. Only then does it count in `scatter_rates`.}
  has_reference_length: {type: boolean, description: Whether the network has any of the cause's reference length. Only then does it count in `scatter_causes`.}
