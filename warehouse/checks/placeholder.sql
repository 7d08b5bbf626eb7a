/*
severity: doubt
kind: wrong_scale
about: A value such as 9999 seems to stand for "unknown".
rule: >-
  The value consists of nines or eights, and is also an outlier, or high and a tenth of the total, or frequent. Real
  values pass through 999 too.
text:
  en: "{{ measure }} is {{ value }} in {{ repeats|counted('row', 'rows') }}. That looks like a placeholder, but it counts as a real value."
  de: Unter „{{ measure|column(table) }}“ steht in {{ repeats|counted("Zeile", "Zeilen") }} der Wert {{ value }}. Das sieht nach einem Platzhalter aus, zählt aber als echter Wert.
remedy:
  en: Leave the cell blank where the value is unknown. You can also fix it in corrections.yaml.
  de: Bitte lassen Sie die Zelle leer, wenn der Wert unbekannt ist.
explains: [value_outlier, more_than_supplied]
*/
-- Needs rows in: odd_values

WITH suspects AS (
    SELECT *, sum(value * weight) OVER (PARTITION BY measure_no, delivery, value) AS moved
    FROM odd_values
    -- A real value may have these digits, so it must also be very high or frequent.
    WHERE looks_like_placeholder(value)
    QUALIFY is_outlier
        OR (value >= 888 AND value > coalesce(high, 0) AND moved > 0.1 * total)
        OR (value >= 888 AND repeats >= 3 AND repeats > 0.01 * n_given)
        OR (repeats >= 5 AND repeats > 0.1 * n_given)
)
SELECT
    d."table", operator, year, s.source, source_row, moved / nullif(total - moved, 0) AS effect,
    figure, measure, regexp_replace(s.value::VARCHAR, '\.0$', '') AS value, repeats, source_rows
FROM suspects s
JOIN measures USING (measure_no)
JOIN delivered d USING (delivery)
JOIN (SELECT delivery, first_rows(source, source_row) AS source_rows FROM suspects GROUP BY ALL)
    USING (delivery)
QUALIFY row_number() OVER (
    PARTITION BY delivery ORDER BY s.value DESC, measure_no, s.source, source_row
) = 1
