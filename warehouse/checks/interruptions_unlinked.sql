/*
severity: note
kind: incomplete
about: Many medium-voltage interruptions cannot be joined to a disturbance, which the scatter model needs.
rule: >-
  Over a tenth of them, in a list that links any.
text:
  en: >-
    {{ unlinked }} of {{ due }} unplanned medium-voltage interruptions of {{ year }} lack mva, or the disturbance_id of a
    listed disturbance. So the probabilities in scatter_pools may be too low.
  de: >-
    Bei {{ unlinked }} von {{ due }} ungeplanten Unterbrechungen der Mittelspannung {{ year }} fehlt die Leistung oder die Nummer
    einer gemeldeten Störung. Die Wahrscheinlichkeiten in scatter_pools können daher zu niedrig sein.
*/
SELECT "table", operator, year, source, unlinked, due
FROM interruption_links
JOIN delivered USING (operator, year)
WHERE "table" = 'interruptions' AND gives_links AND unlinked > 0.1 * due
