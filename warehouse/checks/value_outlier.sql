/*
severity: doubt
kind: wrong_scale
about: One value is far larger than all usual values, and changes a mean.
rule: >-
  The value is 8 times the 99th percentile of its kind, and moves its operator's mean by 10 % or everybody's by 5 %.
  Outage times have long tails. With under 400 values, a lower percentile and a higher multiple are used.
text:
  en: "{{ measure }} is {{ value }} in this row. That is far more than is usual, and it makes up {{ share|percent }} of the delivery's total."
  de: Unter „{{ measure|column(table) }}“ steht in dieser Zeile {{ value }}. Das liegt weit über dem Üblichen und macht {{ share|percent }} der Summe dieser Lieferung aus.
remedy:
  en: Check the value, its unit and the dates behind it. Accept it if it is true.
  de: Bitte prüfen Sie den Wert, seine Einheit und die zugehörigen Zeitangaben.
*/
-- Needs rows in: odd_values

WITH outliers AS (
    SELECT *, value * weight / nullif(total, 0) AS share
    FROM odd_values
    -- The value moves its operator's mean by a tenth, or all operators' mean by a twentieth.
    WHERE is_outlier AND (share > 0.1 OR value * weight > 0.05 * kind_total)
)
SELECT
    d."table", operator, year, v.source, source_row, source_rows, figure, measure, value, share,
    share / nullif(1 - share, 0) AS effect
FROM outliers v
JOIN measures USING (measure_no)
JOIN delivered d USING (delivery)
JOIN (SELECT delivery, first_rows(source, source_row) AS source_rows FROM outliers GROUP BY ALL)
    USING (delivery)
QUALIFY row_number() OVER (
    PARTITION BY delivery ORDER BY round(share, 6) DESC, measure_no, v.source, source_row
) = 1
