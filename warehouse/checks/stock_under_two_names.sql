/*
severity: doubt
kind: counted_twice
about: An inventory, equipment list, population, list of lifetimes or year of weather equals one under another name.
rule: >-
  Five or more rows of stock, or a year of weather with five stormy days, equal another owner's. Years of stock that arrive together
  give one finding.
text:
  en: >-
    All {{ n_rows }} rows of {{ table|table }}{% if year %} for {{ year }}{% endif %} equal those of another delivery
    {%- if not for_operator %}, by {{ other_operator }} in {{ other_file }}{% endif %}.{% if years[1:] %} The same holds for {{ years[1:]|map("plain")|listed }}.{% endif %} Both count.
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: Alle {{ n_rows }} Zeilen gleichen denen einer anderen Lieferung
    {%- if not for_operator %}, von {{ other_operator }} in {{ other_file }}{% endif %}.{% if years[1:] %} Dasselbe gilt für {{ years[1:]|map("plain")|listed }}.{% endif %} Beide zählen.
remedy:
  en: Check the name and the year. Exclude it if it is a copy. If both names are one operator's, join them in operator_aliases.
  de: Bitte prüfen Sie, ob die Daten unter dem richtigen Namen und Jahr stehen.
explains: [stock_jumps, few_events, many_events, part_without_events, population_unlikely]
*/
-- An inventory may well equal last year's. A year of weather cannot, unless nothing happened in it.
WITH lively_weather AS (
    SELECT delivery_of('weather', station, year) AS delivery
    FROM weather
    GROUP BY ALL
    HAVING count_if(thunderstorm OR storm) BETWEEN 5 AND count(*) - 5
),
copies AS (
    SELECT
        "table", operator, year, arrived, source, n_rows,
        first_value(operator) OVER same AS other_operator, first_value(file) OVER same AS other_file,
        evidence_of("table", other_operator, first_value(year) OVER same) AS evidence
    FROM delivered
    WHERE ("table" IN ('inventory', 'equipment', 'populations', 'assets') AND n_rows >= 5)
        OR delivery IN (FROM lively_weather)
    WINDOW same AS (
        PARTITION BY "table", content, if("table" = 'weather', NULL, year)
        ORDER BY arrived, operator, year
    )
    QUALIFY row_number() OVER same > 1
)
SELECT
    "table", operator, min(year) AS year, list(year ORDER BY year) AS years, other_operator,
    unnest(first({source: source, n_rows: n_rows, other_file: other_file} ORDER BY year)),
    flatten(list(evidence ORDER BY year)) AS evidence, size_figure("table") AS figure
FROM copies
GROUP BY "table", operator, other_operator, arrived, if("table" = 'weather', copies.year, NULL)
