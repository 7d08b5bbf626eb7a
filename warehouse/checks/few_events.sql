/*
severity: doubt
kind: incomplete
about: A list has far fewer events than expected from its operator's size, its other years and the other operators. Storm days get little weight.
rule: >-
  The count is 3.3 standard deviations and 30 % below the expected count.
text:
  en: >-
    {{ operator }} has {{ n|counted("row", "rows") }} of {{ table|table }} for {{ year }}.
    {% if expected %}Its other years suggest about {{ expected }}.{% elif for_operator %}That is far fewer than is usual for its size.{% else %}The usual rates give about {{ other_expected }}.{% endif %}
  de: >-
    {{ table|table }} {{ year }}: {{ operator }} meldet {{ n|counted("Zeile", "Zeilen") }}.
    {% if expected %}Nach den anderen Jahren wären etwa {{ expected }} zu erwarten.{% elif for_operator %}Das ist weit weniger, als bei dieser Größe üblich ist.{% else %}Nach den üblichen Raten wären etwa {{ other_expected }} zu erwarten.{% endif %}
remedy:
  en: Check that the list is complete and the stock is right.
  de: Bitte prüfen Sie, ob die Liste vollständig ist und der Bestand stimmt.
*/
SELECT
    c."table", c.operator, c.year, d.source, calm_n / c.expected - 1 AS effect,
    if(c."table" = 'disturbances', 'disturbance_rate', c."table") AS figure, n,
    round(c.expected * if(n > 0, n / calm_n, 1), 1) AS other_expected,
    size_evidence(c."table", c.operator, c.year) AS evidence,
    CASE WHEN own_years > 0 THEN other_expected END AS expected
FROM expected_counts c
LEFT JOIN delivered d USING (delivery)
WHERE has_few_events
