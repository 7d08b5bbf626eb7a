/*
severity: doubt
kind: wrong_scale
about: Many durations or sizes are 0, which seems to stand for "unknown".
rule: >-
  Five or more values are 0, and their share is 20 percentage points and 3.5 standard deviations above the operator's
  usual share.
text:
  en: "{{ measure }} is 0 in {{ n_zero }} of {{ n_given }} rows for {{ year }}. They count as real values."
  de: "{{ table|table }} {{ year }}: Unter „{{ measure|column(table) }}“ steht in {{ n_zero }} von {{ n_given }} Zeilen 0. Das zählt als echter Wert."
remedy:
  en: Leave the cell blank where the value is unknown.
  de: Bitte lassen Sie die Zelle leer, wenn der Wert unbekannt ist.
*/
-- Zero is right for a fault that cleared itself, so an operator that always has zeros is not asked.
WITH shares AS (
    SELECT
        measure_no, delivery, operator, year, d.source, sum(n_zero)::BIGINT AS n_zero,
        sum(n_given)::BIGINT AS n_given,
        sum(n_zero) / sum(n_given) AS share
    FROM measured_cells
    JOIN delivered d USING (delivery)
    GROUP BY measure_no, delivery, operator, year, d.source
),
compared AS (
    SELECT
        *,
        coalesce(
            median(share) OVER (
                PARTITION BY measure_no, operator
                ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW
            ),
            quantile_disc(share, 0.5) OVER (PARTITION BY measure_no)
        ) AS usual_share
    FROM shares
)
SELECT
    "table", operator, year, source, usual_share - share AS effect, figure, measure, n_zero, n_given
FROM compared
JOIN measures USING (measure_no)
WHERE measure <> 'follow_up_cost_eur' AND n_zero >= 5 AND share > usual_share + 0.2
    AND surprise(n_zero, n_given * greatest(usual_share, 0.01), 0.05) > 3.5
QUALIFY row_number() OVER (PARTITION BY delivery ORDER BY measure_no) = 1
