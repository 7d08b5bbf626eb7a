label: Instandhaltung
description: What each maintenance activity costs a year, at 50 € an hour for own staff.
key: [subsystem, location, activity]
columns:
  subsystem:
  location: {like: item_location, description: "The equipment; `all` is the site or line as a whole."}
  activity: {type: text, label: Tätigkeit, description: What is done.}
  frequency_per_a: {type: number, unit: 1/a, label: Häufigkeit, description: How often.}
  own_eur_per_a: {type: number, unit: EUR/a, label: Eigenpersonal, description: "With own staff, material included."}
  contracted_eur_per_a: {type: number, unit: EUR/a, label: Fremdpersonal, description: The same by a contractor instead.}
  unit: {type: text, label: Einheit, description: "What the costs are for: a piece, a bay, a km or a pole."}
