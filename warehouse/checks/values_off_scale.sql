/*
severity: error
kind: wrong_scale
about: A delivery's durations, sizes or costs are a hundred times larger or smaller than is usual.
rule: >-
  Their geometric mean differs by a factor of 90, and by 30 even after allowing for two standard errors.
text:
  en: The values of {{ measure }}{% if year %} for {{ year }}{% endif %} are about {{ factor }} times too {{ "large" if is_too_large else "small" }}.
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: Die Werte unter „{{ measure|column(table) }}“ sind etwa um den Faktor
    {{ factor }} zu {{ "groß" if is_too_large else "klein" }}.
remedy:
  en: Check the unit, such as seconds for hours, kVA for MVA or cents for euros.
  de: Bitte prüfen Sie die Einheit, etwa Sekunden statt Stunden, kVA statt MVA oder Cent statt Euro.
explains: [values_unusual, value_outlier, placeholder, more_than_supplied]
*/
-- Needs rows in: unusual_levels

SELECT
    m."table", operator, year, any_source AS source, exp(log_factor) - 1 AS effect, figure, measure,
    round(exp(abs(log_factor)), -1) AS factor, log_factor > 0 AS is_too_large
FROM unusual_levels l
JOIN measures m USING (measure_no)
-- A factor of 100 may show as 90. Even the lower confidence limit must be far above any real factor.
WHERE is_whole AND abs(log_factor) >= ln(90) AND abs(log_factor) - 2 * standard_error >= ln(30)
    -- An operator without other years may have interruptions of any size that it can supply.
    AND (has_history OR measure NOT IN ('customers', 'mva') OR (log_factor > 0 AND (
        SELECT max(largest) FROM measured_cells c
        WHERE c.delivery = l.delivery AND c.measure_no = l.measure_no
    ) > (
        SELECT sum(amount) FROM network_stocks s
        WHERE s.operator = l.operator AND s.year = l.year
            AND s.item = if(measure = 'mva', 'installed_mva', measure)
    )))
QUALIFY row_number() OVER (PARTITION BY delivery ORDER BY measure_no) = 1
