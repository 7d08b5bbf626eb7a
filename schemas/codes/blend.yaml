verdict:
  worse: {label: schlechter, description: The utility has more faults than chance can explain.}
  better: {label: besser, description: The utility has fewer faults than chance can explain.}
  unclear: {label: offen, description: The data cannot tell.}
  no_reference: {label: keine Referenz, description: The reference has no figure for this class.}
