/*
severity: doubt
kind: wrong_scale
about: A population does not fit its damages, or differs a lot from its earlier version.
rule: >-
  The amount has changed by a factor of 1.25 and by 20 units. Or the damages are 3.5 standard deviations from the other
  operators' rate, with a scatter of 80 %, or there are none where ten are expected.
text:
  en: >-
    The population of {{ item }} is {{ amount }}{% if earlier_amount %}, where its earlier version had {{ earlier_amount }}.
    {%- else %}, with {{ n|counted("damage", "damages") }} in all years.{% if not for_operator %} The others' rate gives {{ other_expected }}.{% endif %}{% endif %}
  de: >-
    Das Mengengerüst nennt für {{ item|code("populations", "subsystem") }} die Menge {{ amount }}{% if earlier_amount %}, die frühere Fassung dagegen {{ earlier_amount }}.
    {%- else %}, bei {{ n|counted("Schaden", "Schäden") }} in allen Jahren.{% if not for_operator %} Nach der Rate der anderen wären es {{ other_expected }}.{% endif %}{% endif %}
remedy:
  en: Check the amounts and the period of observation, and whether damage reports are missing.
  de: Bitte prüfen Sie die Mengen und den Erfassungszeitraum, und ob Schadensprotokolle fehlen.
explains: [few_events, many_events, part_without_events]
*/
-- Needs rows in: populations

WITH judged AS (
    SELECT
        *,
        -- A change by a factor of 90 or more is a corrected unit, or else `population_off_scale`.
        factor_between(amount, earlier_amount) BETWEEN 1.25 AND 90
            AND abs(amount - earlier_amount) >= 20 AS has_jumped,
        is_unlike_others(n, by_others, other_n) AS is_unlike_others
    FROM population_sizes
)
SELECT
    'populations' AS "table", operator, NULL::BIGINT AS year, source, 'damages' AS figure,
    if(has_jumped, earlier_amount / amount, n / by_others) - 1 AS effect, item, amount, n,
    CASE WHEN has_jumped THEN judged.earlier_amount END AS earlier_amount,
        round(by_others, 1) AS other_expected
FROM judged
WHERE has_jumped OR is_unlike_others
QUALIFY row_number() OVER (PARTITION BY operator ORDER BY has_jumped DESC, amount DESC, item) = 1
