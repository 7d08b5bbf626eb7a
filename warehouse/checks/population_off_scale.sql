/*
severity: error
kind: wrong_scale
about: A population is a hundred times too large or too small, compared with its damages, its earlier version or the inventory.
rule: >-
  The amount is 90 times the inventory, or differs by that factor from its earlier version and fits the damages worse,
  or the length would cause 100 times the reported damages.
text:
  en: The population of {{ item }} is {{ amount }}. That is at least a hundred times too {{ "much" if is_too_much else "little" }}{% if right_amount %}, compared with the {{ right_amount }} given elsewhere{% else %} for its {{ n|counted("damage", "damages") }}{% endif %}.
  de: >-
    Das Mengengerüst nennt für {{ item|code("populations", "subsystem") }} die Menge {{ amount }}. Das ist mindestens hundertfach zu
    {{ "viel" if is_too_much else "wenig" }}, gemessen an {% if right_amount %}den sonst gemeldeten {{ right_amount }}{% else %}{{ n|counted("Schaden", "Schäden") }}{% endif %}.
remedy:
  en: Check the unit. Cables and overhead lines are in km.
  de: Bitte prüfen Sie die Einheit. Kabel und Freileitungen zählen in km.
explains: [few_events, many_events, part_without_events, population_lacks_stock,
  population_unlikely]
*/
-- Needs rows in: populations

SELECT
    'populations' AS "table", operator, NULL::BIGINT AS year, source, 1 / factor - 1 AS effect,
    item, amount, n, right_amount, factor > 1 AS is_too_much, source_rows
FROM population_sizes
JOIN (
    SELECT operator, first_rows(p.source, source_row) AS source_rows
    FROM populations p
    JOIN population_sizes s USING (operator)
    WHERE is_off_scale AND subsystem = item
    GROUP BY ALL
) USING (operator)
WHERE is_off_scale
QUALIFY row_number() OVER (PARTITION BY operator ORDER BY amount DESC, item) = 1
