/*
severity: doubt
kind: counted_twice
about: Many rows appear twice in a list, as if a part had been pasted again.
rule: >-
  A tenth of the list repeats other rows, on at least five days. Equal rows within one storm are real.
text:
  en: "{{ surplus }} of the {{ n_rows }} rows of {{ table|table }}{% if year %} for {{ year }}{% endif %} repeat another row, except for its number. All of them count."
  de: "{{ table|table }}{% if year %} {{ year }}{% endif %}: {{ surplus }} von {{ n_rows }} Zeilen wiederholen eine andere, abgesehen von der Nummer. Alle werden gezählt."
remedy:
  en: Remove the rows that were pasted twice. Accept it if they are different events.
  de: Bitte streichen Sie doppelt eingefügte Zeilen, oder bestätigen Sie, dass es verschiedene Fälle sind.
explains: [many_events]
*/
WITH
twins AS (
    SELECT
        delivery, moment, count(*) - 1 AS surplus, max(source) AS source,
        max(source_row) AS source_row
    FROM lookalikes
    WHERE is_rare
    GROUP BY delivery, moment, place, detail
    HAVING count(*) > 1
),
repeated AS (
    SELECT
        delivery, sum(surplus)::BIGINT AS surplus,
        unnest(arg_min({source: source, source_row: source_row}, (source, source_row)))
    FROM twins
    GROUP BY delivery
    -- Equal rows within one storm are real.
    HAVING count(DISTINCT moment::DATE) >= 5
    UNION ALL
    -- Assets have no date, and many are alike. So only a whole file that comes twice is reported.
    SELECT delivery, n_rows, max(source), NULL
    FROM portions
    WHERE "table" = 'assets' AND n_rows >= 5
    GROUP BY delivery, content, n_rows
    HAVING count(DISTINCT source) > 1
)
SELECT
    "table", operator, year, r.source, source_row, surplus / (n_rows - surplus) AS effect,
    size_figure("table") AS figure, surplus, n_rows
FROM repeated r
JOIN delivered USING (delivery)
WHERE surplus >= 0.1 * n_rows
QUALIFY row_number() OVER (PARTITION BY delivery ORDER BY surplus DESC, r.source) = 1
