label: Rückrechnung
description: >-
  Each of the last three years, predicted from the earlier years of the window. Subtypes that have an `all` row and the
  two parts of UNE are left out, so that no event is counted in two classes.
order: 25
key: [year, voltage_kv, neutral, failure_model, component, subtype, method]
columns:
  year: {description: The year that was predicted.}
  voltage_kv:
  neutral:
  failure_model: {type: code, codes: [summed_failure_model, failure_model], label: Ausfallmodell, description: "UNE, VHA, E1P, COM or SPS."}
  component:
  subtype: {codes: [all, subtype], description: "`all`, or a kind of switchgear."}
  method: {type: code, codes: prediction_method, label: Verfahren, description: Which rate and interval made the prediction.}
  years_before: {type: integer, label: Vorjahre, description: Number of years with exposure on which the prediction is based.}
  exposure: {type: number, label: Bezugsmenge, description: Unit-years in the predicted year.}
  observed: {type: integer, label: beobachtet, description: Events in the predicted year.}
  predicted: {type: number, label: vorhergesagt, description: The earlier years' rate times the exposure.}
  predicted_low: {type: integer, label: vorhergesagt unten, description: Lower end of the 90 % prediction interval.}
  predicted_high: {type: integer, label: vorhergesagt oben, description: Upper end of the 90 % prediction interval.}
  held: {type: boolean, label: eingehalten, description: "Whether the observed count lies in the interval, ends included."}
