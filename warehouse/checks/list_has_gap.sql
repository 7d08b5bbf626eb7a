/*
severity: doubt
kind: incomplete
about: A list ends early, begins late, or has a period without events that is too long to be chance.
rule: >-
  Four weeks or more have no event, with a probability under 1 in 5,000, or 1 in 500 if the list is also a quarter
  shorter than expected. A season counts less if all operators had few events in it.
text:
  en: The {{ n_rows }} rows of {{ table|table }} for {{ year }} have no event from {{ first_day }} to {{ last_day }}.
  de: "{{ table|table }} {{ year }}: Unter den {{ n_rows }} Zeilen ist vom {{ first_day }} bis zum {{ last_day }} kein einziges Ereignis."
remedy:
  en: The rest of the list may be missing. If only part of the year was recorded, give months_observed in `networks`.
  de: Bitte liefern Sie den fehlenden Zeitraum nach. Wurde nur ein Teil des Jahres erfasst, tragen Sie die Beobachtungsmonate in der Tabelle Netze ein.
explains: [few_events, part_without_events, disturbances_not_listed]
*/
-- If k days with events fall anywhere in the year, a given share g of the year stays empty with the
-- probability (1 - g)^k. A gap within the year can be at any of k - 1 places.
WITH
-- A season in which all operators had few events counts as a shorter time.
clock AS (
    SELECT
        "table", year, day, count(*) AS today,
        sum(count(*)) OVER (PARTITION BY "table", year ORDER BY day) AS so_far,
        sum(count(*)) OVER (PARTITION BY "table", year) AS in_year
    FROM event_days
    JOIN delivered USING (delivery)
    GROUP BY "table", year, day
),
lists AS (SELECT delivery, count(*) AS k, max(day) AS final_day FROM event_days GROUP BY ALL),
-- Each stretch lies between two days with events. Null is the start or end of the year.
stretches AS (
    SELECT
        delivery, lag(day) OVER (PARTITION BY delivery ORDER BY day) AS day_before, day AS day_after
    FROM event_days
    QUALIFY coalesce(day_after - day_before > 28, true)
    UNION ALL
    SELECT delivery, final_day, NULL FROM lists
),
gaps AS (
    SELECT
        delivery, k, coalesce(a.in_year, b.in_year) AS in_year,
        coalesce(day_before + 1, make_date(d.year, 1, 1)) AS first_day,
        coalesce(day_after - 1, make_date(d.year, 12, 31)) AS last_day,
        coalesce(b.so_far - b.today, a.in_year) - coalesce(a.so_far, 0) AS days_of_others,
        if(day_before IS NULL OR day_after IS NULL, 1, k - 1) AS places
    FROM stretches
    JOIN lists USING (delivery)
    JOIN delivered d USING (delivery)
    LEFT JOIN clock a ON a."table" = d."table" AND a.day = day_before
    LEFT JOIN clock b ON b."table" = d."table" AND b.day = day_after
),
observed AS (
    SELECT operator, year, max(months_observed) / 12 AS observed FROM networks GROUP BY ALL
),
judged AS (
    SELECT
        *,
        (last_day - first_day + 1) / 366 AS of_calendar,
        least(of_calendar, (days_of_others + 366 * of_calendar) / (in_year - k + 366)) AS of_year,
        -- A year that was only partly observed may have a gap as long as the missing months.
        greatest(0, 1 - (1 - of_year) / coalesce(observed, 1)) AS share,
        places * (1 - share) ^ k AS chance
    FROM gaps
    JOIN delivered USING (delivery)
    LEFT JOIN observed USING (operator, year)
    WHERE last_day - first_day >= 27
)
SELECT
    "table", operator, year, source, -share AS effect, "table" AS figure, n_rows,
    strftime(first_day, '%d.%m.%Y') AS first_day, strftime(last_day, '%d.%m.%Y') AS last_day
FROM judged
-- Weaker evidence is enough if the list is also shorter than the operator's others.
WHERE chance < if(
    delivery IN (
        SELECT delivery FROM expected_counts WHERE own_years > 0 AND calm_n < 0.75 * expected
    ),
    0.002, 0.0002
)
QUALIFY row_number() OVER (PARTITION BY delivery ORDER BY share DESC, judged.first_day) = 1
