description: The ways to write a location in `populations.locations_not_recorded`.
columns:
  letters: {type: text, description: "A code, label or alias in lower case, with only its letters and digits."}
  location:
