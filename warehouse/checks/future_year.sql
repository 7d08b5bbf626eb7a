/*
severity: error
kind: wrong_scale
about: Data are of a year in the future that follows no year with data.
text:
  en: There are data for {{ year }}, which is in the future. The latest year before it is {{ earlier_year|plain }}.
  de: Es gibt Daten für {{ year }}, also aus der Zukunft. Das letzte Jahr davor ist {{ earlier_year|plain }}.
remedy:
  en: Mend the year, or choose the release's year with --year {{ earlier_year|plain }}.
  de: Bitte berichtigen Sie das Jahr. Ist {{ earlier_year|plain }} gemeint?
explains: [stray_row, list_has_gap, few_events, part_without_events, operator_without_networks,
  not_in_register, stock_jumps]
*/
-- Needs rows in: isolated_years

-- Its release would stay the highest version for years.
SELECT
    operator, year, earlier_year, list("table" ORDER BY "table") AS tables,
    unnest(arg_min({"table": "table", source: source}, ("table" <> 'networks', "table")))
FROM delivered
JOIN isolated_years USING (year)
WHERE "table" <> 'weather'
GROUP BY operator, year, earlier_year
