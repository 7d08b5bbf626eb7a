/*
severity: note
kind: incomplete
about: An equipment list has assets that were built after its year.
rule: Any such row. An export is often made some time after the year that it reports.
text:
  en: "{{ n_rows|counted('asset was', 'assets were') }} built after {{ year }}: {{ rows|as_rows(n_rows) }}. They add nothing to the exposure."
  de: "{{ n_rows|counted('Betriebsmittel wurde', 'Betriebsmittel wurden') }} erst nach {{ year }} gebaut: {{ rows|as_rows(n_rows) }}. Sie zählen nicht zur Bezugsmenge."
*/
-- Needs rows in: equipment

SELECT
    'equipment' AS "table", operator, year, count(*) AS n_rows, min(source) AS source,
    min(source_row, 5) AS rows
FROM equipment
WHERE built > year
GROUP BY operator, year
