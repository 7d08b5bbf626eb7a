/*
severity: doubt
kind: incomplete
about: Interruptions name disturbances that the list of disturbances lacks.
rule: >-
  Three or more of the named disturbances are unknown, over a tenth of all, and twice the operator's usual share. If
  none is known, the two lists just use different numbers.
text:
  en: "{{ unknown }} of the {{ named }} disturbances that the interruptions of {{ year }} name are not in this list, such as {{ example }}."
  de: Von den {{ named }} Störungen, auf die die Versorgungsunterbrechungen {{ year }} verweisen, fehlen {{ unknown }} in dieser Liste, etwa {{ example }}.
remedy:
  en: Complete the disturbances, or correct disturbance_id in `interruptions`.
  de: Bitte ergänzen Sie die Störungen, oder berichtigen Sie die Störungsnummern bei den Versorgungsunterbrechungen.
explains: [few_events]
*/
SELECT
    "table", operator, year, source, -unknown / named AS effect, 'disturbance_rate' AS figure,
    evidence_of('interruptions', operator, year) AS evidence, unknown, named, example
FROM interruption_links
JOIN delivered USING (operator, year)
-- If no number matches, the operator numbers its two lists separately.
WHERE "table" = 'disturbances' AND unknown >= 3 AND unknown > 0.1 * named AND unknown < named
    AND unknown / named > 2 * coalesce(usual_share, 0)
