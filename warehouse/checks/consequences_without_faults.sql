/*
severity: doubt
kind: incomplete
about: A list has more failures of protection than faults that could have triggered it.
rule: >-
  The failures of protection and breakers outnumber the faults by two or more. One fault may cause a second failure.
text:
  en: The disturbances of {{ year }} have {{ failures }} failures of protection or breakers, but only {{ faults }} faults that could have led to them.
  de: Die Störungen {{ year }} enthalten {{ failures }} Schutz- oder Schalterfehler, aber nur {{ faults }} Fehler, die sie ausgelöst haben könnten.
remedy:
  en: Check that the faults that caused them were reported too.
  de: Bitte melden Sie auch die auslösenden Fehler.
*/
SELECT
    'disturbances' AS "table", operator, year, max(source) AS source, 'disturbances' AS figure,
    count(*) FILTER (failure_type IN ('SVS', 'LVS', 'SUE')) AS failures,
    count(*) FILTER (failure_type IN ('EAS', 'MEM', 'COM', 'other')) AS faults
FROM disturbances
GROUP BY operator, year
-- One fault may cause a second failure.
HAVING failures > faults + 1
