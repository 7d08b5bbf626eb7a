# Findings of the fit of rates and probabilities.
probability_above_one:
  severity: note
  about: A class has more dependent faults than chances for them, so its probability is given as 1.
  text:
    en: >-
      {{ failure_model }} of {{ component }} {{ subtype }} at {{ voltage_kv }} kV, {{ neutral }}:
      {{ n|counted("event", "events") }} on an exposure of {{ exposure }}. The probability is given as 1.
    de: >-
      {{ failure_model }} für {{ component|code("disturbances", "component") }}
      {%- if subtype != "all" %} ({{ subtype|code("disturbances", "subtype") }}){% endif %}
      bei {{ voltage_kv }} kV, {{ neutral|code("networks", "neutral") }}:
      {{ n|counted("Ereignis", "Ereignisse") }} bei einer Bezugsmenge von {{ exposure }}.
      Die Wahrscheinlichkeit wird mit 1 angegeben.
  remedy:
    en: Check that the faults which led to them were reported too.
    de: Bitte prüfen Sie, ob auch die auslösenden Fehler gemeldet wurden.
