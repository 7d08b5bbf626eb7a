# Findings of the fit of rates and probabilities.
probability_above_one:
  severity: note
  about: A class has more dependent faults than events that could have caused them, so its probability is given as 1.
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
    en: Check that the faults which led to these events were reported too.
    de: Bitte prüfen Sie, ob auch die auslösenden Fehler gemeldet wurden.
events_without_subtype:
  severity: note
  about: Disturbances name no subtype, though their network lists its equipment by subtype.
  text:
    en: >-
      {{ unnamed }} of {{ n }} disturbances on {{ component }} name no subtype
      {%- if other_operators %} at {{ other_operators|listed(3) }}{% endif %}. So only a part of
      that equipment counts in the rates of the subtypes. All of it counts under `all`.
    de: >-
      {{ unnamed }} von {{ n }} Störungen ({{ component|code("disturbances", "component") }})
      nennen keine Bauart{% if other_operators %}; betroffen: {{ other_operators|listed(3) }}{% endif %}.
      Deshalb geht dieser Bestand nur anteilig in die Häufigkeiten der Bauarten ein. In der
      Gesamthäufigkeit zählt er ganz.
  remedy:
    en: Give each disturbance its subtype, as the inventory does.
    de: Bitte geben Sie bei jeder Störung die Bauart an, wie im Bestand.
