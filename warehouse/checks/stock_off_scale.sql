/*
severity: error
kind: wrong_scale
about: An amount in networks or inventory is off by a factor of a hundred or more.
text:
  en: >-
    Network {{ network }} has {{ amount }} for {{ item }} in {{ year }}.
    {% if right_year|string == year %}The version before has {{ right_amount }}.{% elif right_year %}In {{ right_year|plain }} it has {{ right_amount }}.{% else %}By its events, that is at least a hundred times too {{ "much" if is_too_much else "little" }}.{% endif %}
  de: >-
    Für das Netz {{ network }} steht {{ year }} unter „{{ item|code("inventory", "component")|column("networks") }}“ der Wert {{ amount }}.
    {% if right_year|string == year %}In der vorigen Fassung sind es {{ right_amount }}.{% elif right_year %}{{ right_year|plain }} sind es {{ right_amount }}.{% else %}Gemessen an seinen Ereignissen ist das mindestens hundertfach zu {{ "viel" if is_too_much else "wenig" }}.{% endif %}
remedy:
  en: Check the unit. Lines are in km, power in MVA, and customers are single ones, not thousands.
  de: Bitte prüfen Sie die Einheit. Leitungen zählen in km, Leistung in MVA und Kunden einzeln, nicht in Tausend.
explains: [stock_jumps, few_events, many_events, part_without_events, more_than_supplied,
  stock_placeholder, supply_implausible]
*/
-- Needs rows in: stocks_off_scale

SELECT
    "table", operator, year, source, source_row, 1 / factor - 1 AS effect,
    stock_figure(item) AS figure,
    network, item, amount, right_amount, right_year, factor > 1 AS is_too_much
FROM stocks_off_scale
QUALIFY row_number() OVER (
    PARTITION BY "table", operator, year ORDER BY right_year IS NULL, amount DESC, network, item
) = 1
