/*
severity: doubt
kind: wrong_scale
about: The durations, sizes or costs of a delivery, or of one of its networks or files, are many times the usual ones or a small part of them.
rule: >-
  After allowing for 3.5 standard errors, their geometric mean differs by a factor of 2 from the operator's other years,
  by 4 for one network or file, or by 6 from the other operators. Days for hours are a factor of 24.
text:
  en: >-
    The {{ n }} values of {{ measure }}{% if network %} in network {{ network }}{% endif %}{% if year %} for {{ year }}{% endif %} are about
    {{ "" if is_too_large else "1/" }}{{ factor }} {{ "times" if is_too_large else "of" }} {{ "the operator's usual ones" if has_history else "the usual ones" }}.
  de: >-
    {{ table|table }}{% if year %} {{ year }}{% endif %}: Die {{ n }} Werte unter „{{ measure|column(table) }}“{% if network %} im Netz {{ network }}{% endif %}
    sind etwa um den Faktor {{ factor }} {{ "größer" if is_too_large else "kleiner" }} als {{ "in den anderen Jahren" if has_history else "üblich" }}.
remedy:
  en: Check the unit, such as minutes or days for hours, and the decimal mark.
  de: Bitte prüfen Sie die Einheit, etwa Minuten oder Tage statt Stunden, und das Dezimalzeichen.
explains: [value_outlier, more_than_supplied]
*/
-- Needs rows in: unusual_levels

SELECT
    m."table", operator, year, any_source AS source, figure, measure, network, n, has_history,
    1 / (1 - share + share / exp(log_factor)) - 1 AS effect,
    round(exp(abs(log_factor))) AS factor, log_factor > 0 AS is_too_large
FROM unusual_levels
JOIN measures m USING (measure_no)
-- Real values differ by a factor of up to 2 between years, 4 between networks and 6 between operators.
WHERE is_odd_one AND abs(log_factor) - 3.5 * standard_error > ln(CASE
    WHEN has_history AND is_whole THEN 2 WHEN has_history THEN 4 ELSE 6
END)
QUALIFY row_number() OVER (
    PARTITION BY delivery
    ORDER BY round(abs(log_factor) / standard_error, 3) DESC, is_whole DESC, measure_no, network,
        source
) = 1
