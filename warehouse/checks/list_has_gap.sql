/*
severity: doubt
kind: incomplete
about: A list ends early, begins late, or has a stretch without events that chance does not explain.
text:
  en: The {{ n_rows }} rows of {{ table|table }} for {{ year }} have no event from {{ first_day }} to {{ last_day }}.
  de: "{{ table|table }} {{ year }}: Unter den {{ n_rows }} Zeilen ist vom {{ first_day }} bis zum {{ last_day }} kein einziges Ereignis."
remedy:
  en: Ask for the rest of the list. If only part of the year was recorded, give months_observed in `networks`.
  de: Bitte liefern Sie den fehlenden Zeitraum nach. Wurde nur ein Teil des Jahres erfasst, tragen Sie die Beobachtungsmonate in der Tabelle Netze ein.
explains: [few_events, part_without_events, disturbances_not_listed]
*/
-- If k days with events fall anywhere in the year, a given share g of it stays empty with the chance
-- (1 - g)^k. A gap within the year could lie at any of k - 1 places.
WITH
days AS (SELECT delivery, "table", year, day FROM event_days JOIN delivered USING (delivery)),
-- Where all operators had few events, such as in winter, the clock runs slower.
clock AS (
    SELECT
        "table", year, day,
        sum(count(*)) OVER (PARTITION BY "table", year ORDER BY day) AS so_far, count(*) AS today,
        sum(count(*)) OVER (PARTITION BY "table", year) AS in_year
    FROM days
    GROUP BY "table", year, day
),
stamped AS (
    SELECT *, count(*) OVER (PARTITION BY delivery) AS k FROM days JOIN clock USING ("table", year, day)
),
gaps AS (
    SELECT
        delivery, k, in_year,
        coalesce(lag(day) OVER by_day + 1, make_date(year, 1, 1)) AS first_day, day - 1 AS last_day,
        so_far - today - coalesce(lag(so_far) OVER by_day, 0) AS days_of_others,
        if(lag(day) OVER by_day IS NULL, 1, k - 1) AS places
    FROM stamped
    WINDOW by_day AS (PARTITION BY delivery ORDER BY day)
    UNION ALL
    SELECT delivery, k, in_year, max(day) + 1, make_date(year, 12, 31), in_year - max(so_far), 1
    FROM stamped
    GROUP BY delivery, k, in_year, year
),
observed AS (SELECT operator, year, max(months_observed) / 12 AS observed FROM networks GROUP BY ALL),
judged AS (
    SELECT
        *,
        (last_day - first_day + 1) / 366 AS of_calendar,
        least(of_calendar, (days_of_others + 366 * of_calendar) / (in_year - k + 366)) AS of_year,
        -- A part year may have any gap as long as the months that were not observed.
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
WHERE chance < 0.0002
QUALIFY row_number() OVER (PARTITION BY delivery ORDER BY share DESC, judged.first_day) = 1
