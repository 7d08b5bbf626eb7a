/*
severity: doubt
kind: wrong_scale
about: One value lies far beyond all usual ones, and moves a mean.
text:
  en: "{{ measure }} is {{ value }} in this row. That is far beyond what is usual, and it makes up {{ share|percent }} of the delivery's total."
  de: Unter „{{ measure|column(table) }}“ steht in dieser Zeile {{ value }}. Das liegt weit über dem Üblichen und macht {{ share|percent }} der Summe dieser Lieferung aus.
remedy:
  en: Check the value, its unit and the dates behind it. Accept it if it is true.
  de: Bitte prüfen Sie den Wert, seine Einheit und die zugehörigen Zeitangaben.
*/
-- Needs rows in: odd_values

SELECT
    d."table", operator, year, v.source, source_row, figure, measure, value,
    value * weight / nullif(total, 0) AS share, share / nullif(1 - share, 0) AS effect
FROM odd_values v
JOIN measures USING (measure_no)
JOIN delivered d USING (delivery)
-- It moves its operator's mean by a tenth, or all operators' mean of its kind by a twentieth.
WHERE is_outlier AND (share > 0.1 OR value * weight > 0.05 * kind_total)
QUALIFY row_number() OVER (
    PARTITION BY delivery ORDER BY round(share, 6) DESC, measure_no, v.source, source_row
) = 1
