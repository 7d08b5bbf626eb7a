/*
severity: doubt
kind: wrong_owner
about: Interruptions name an operator that `networks` does not know in that year, or for which it gives no supply.
rule: >-
  Any such list.
text:
  en: >-
    {{ operator }} has {{ n_rows|counted("row", "rows") }} of interruptions for {{ year }}, but
    {% if has_networks %}its networks give no customers or installed power to match{% else %}no row in `networks`{% endif %}. It is left out of the indices.
  de: >-
    Für {{ operator }} gibt es {{ year }} Versorgungsunterbrechungen ({{ n_rows|counted("Zeile", "Zeilen") }}), aber
    {% if has_networks %}keine passende Kundenzahl oder installierte Leistung{% else %}keine Zeile in der Tabelle Netze{% endif %}. Sie fehlen daher in den Kenngrößen.
remedy:
  en: Correct the name or the year, or complete `networks`.
  de: Bitte prüfen Sie Name und Jahr, oder ergänzen Sie die Tabelle Netze.
explains: [not_in_register, folder_names_other]
*/
WITH
sent AS (
    SELECT operator, year, count(customers) > 0 AS by_customers, count(mva) > 0 AS by_mva
    FROM interruptions
    GROUP BY ALL
),
supplied AS (
    SELECT
        operator, year, bool_or(customers > 0) AS has_customers,
        bool_or(installed_mva > 0) AS has_mva
    FROM networks
    GROUP BY ALL
)
SELECT
    d."table", d.operator, d.year, d.source, 'interruptions' AS figure, n_rows,
    supplied.operator IS NOT NULL AS has_networks,
    evidence_of('networks', d.operator, d.year) AS evidence
FROM delivered d
JOIN sent USING (operator, year)
LEFT JOIN supplied USING (operator, year)
WHERE d."table" = 'interruptions'
    AND ((by_customers AND has_customers) OR (by_mva AND has_mva)) IS NOT true
    AND (d.operator, d.year) NOT IN (SELECT operator, year FROM left_out WHERE "table" = 'networks')
