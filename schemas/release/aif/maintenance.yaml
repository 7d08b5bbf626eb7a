label: Instandhaltung
description: What each maintenance activity costs per year, at 50 € per hour for the operator's own staff.
key: [subsystem, location, activity]
columns:
  subsystem:
  location: {like: item_location, description: "The equipment; `all` is the site or line as a whole."}
  activity: {type: text, label: Tätigkeit, description: What is done.}
  frequency_per_a: {type: number, unit: 1/a, label: Häufigkeit, description: How often it is done.}
  own_eur_per_a: {type: number, unit: EUR/a, label: Eigenpersonal, description: "The cost with the operator's own staff, including material."}
  contracted_eur_per_a: {type: number, unit: EUR/a, label: Fremdpersonal, description: The cost if a contractor does the work instead.}
  unit: {type: text, label: Einheit, description: "What the costs are for: a piece, a bay, a km or a pole."}
