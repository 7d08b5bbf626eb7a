/*
severity: error
kind: wrong_scale
about: A population is a hundred times too large or too small for its damages, or beside its earlier version or inventory.
text:
  en: The population of {{ item }} is {{ amount }}. That is at least a hundred times too {{ "much" if is_too_much else "little" }}{% if right_amount %}, beside the {{ right_amount }} given elsewhere{% else %} for its {{ n|counted("damage", "damages") }}{% endif %}.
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
    item, amount, n, right_amount, factor > 1 AS is_too_much
FROM population_sizes
WHERE is_off_scale
QUALIFY row_number() OVER (PARTITION BY operator ORDER BY amount DESC, item) = 1
