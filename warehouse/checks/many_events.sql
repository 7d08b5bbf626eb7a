/*
severity: doubt
kind: counted_twice
about: A list has far more events than expected from its operator's size, its other years and the other operators. Storm days get little weight.
rule: >-
  The count is at least 10, and 3.7 standard deviations and 40 % above the expected count. Storms make the upper tail
  longer.
text:
  en: >-
    {{ operator }} has {{ n|counted("row", "rows") }} of {{ table|table }} for {{ year }}.
    {% if expected %}Its other years suggest about {{ expected }}.{% elif for_operator %}That is far more than is usual for its size.{% else %}The usual rates give about {{ other_expected }}.{% endif %}
  de: >-
    {{ table|table }} {{ year }}: {{ operator }} meldet {{ n|counted("Zeile", "Zeilen") }}.
    {% if expected %}Nach den anderen Jahren wären etwa {{ expected }} zu erwarten.{% elif for_operator %}Das ist weit mehr, als bei dieser Größe üblich ist.{% else %}Nach den üblichen Raten wären etwa {{ other_expected }} zu erwarten.{% endif %}
remedy:
  en: Check that no event is listed twice or belongs elsewhere, and that the stock is complete.
  de: Bitte prüfen Sie, ob Ereignisse doppelt stehen oder nicht hierher gehören, und ob der Bestand vollständig ist.
*/
SELECT
    c."table", c.operator, c.year, d.source, calm_n / c.expected - 1 AS effect,
    if(c."table" = 'disturbances', 'disturbance_rate', c."table") AS figure, n,
    round(c.expected * if(n > 0, n / calm_n, 1), 1) AS other_expected,
    size_evidence(c."table", c.operator, c.year) AS evidence,
    CASE WHEN own_years > 0 THEN other_expected END AS expected
FROM expected_counts c
LEFT JOIN delivered d USING (delivery)
WHERE has_many_events
