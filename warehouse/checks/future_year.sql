/*
severity: error
kind: wrong_scale
about: There are data for a future year, but none for the year before it.
rule: >-
  The year is after today's, the year before it has no data, and nobody chose it with `--year`.
text:
  en: There are data for {{ year }}, which is in the future. The latest year before it is {{ earlier_year|plain }}.
  de: Es gibt Daten für {{ year }}, also aus der Zukunft. Das letzte Jahr davor ist {{ earlier_year|plain }}.
remedy:
  en: Correct the year. Or choose the release's year with --year {{ earlier_year|plain }}.
  de: Bitte berichtigen Sie das Jahr. Ist {{ earlier_year|plain }} gemeint?
explains: [stray_row, list_has_gap, few_events, part_without_events, operator_without_networks,
  not_in_register, stock_jumps]
*/
-- Needs rows in: isolated_years

-- A release of that year would stay the latest version for years.
SELECT
    operator, year, earlier_year, list("table" ORDER BY "table") AS tables,
    unnest(arg_min({"table": "table", source: source}, ("table" <> 'networks', "table")))
FROM delivered
JOIN isolated_years USING (year)
WHERE "table" <> 'weather'
GROUP BY operator, year, earlier_year
