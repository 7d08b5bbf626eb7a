/*
severity: doubt
kind: wrong_scale
about: An operator's customers and installed power do not fit each other.
rule: >-
  There are under 2 or over 20,000 customers for each MVA. Public networks have a few hundred.
text:
  en: "{{ customers }} customers on {{ installed_mva }} MVA in {{ year }} do not fit each other."
  de: "{{ customers }} Kunden und {{ installed_mva }} MVA installierte Leistung passen {{ year }} nicht zusammen."
remedy:
  en: Check the units, such as kVA for MVA, or thousands of customers.
  de: Bitte prüfen Sie die Einheiten, etwa kVA statt MVA oder Kunden in Tausend.
explains: [more_than_supplied]
*/
-- Public networks have a few hundred customers for each MVA. Either wrong unit would give under two.
SELECT
    'networks' AS "table", operator, year, max(source) AS source, 'customers' AS figure,
    sum(customers)::BIGINT AS customers, sum(installed_mva) AS installed_mva
FROM networks
WHERE customers > 0 AND installed_mva > 0 AND coalesce(voltage_kv < 60, true)
GROUP BY operator, year
HAVING sum(customers) / sum(installed_mva) NOT BETWEEN 2 AND 20000
