/*
severity: doubt
kind: wrong_scale
about: Many events start in the same second, as if the time of a database load had been stored.
rule: >-
  Ten or more different events share a start other than midnight, and they are over twice as many as in the hour before and the hour
  after. One fault causes only a few others at once, and a storm fills the hours around it too. Planned interruptions, those from another
  network, and lists that give most days the same time of day are left alone.
text:
  en: >-
    {{ n }} events in {{ table|table }} start at {{ moment }}: {{ rows|as_rows(n_rows) }}. This may be the time at which they were entered, and not
    the time of the fault.
  de: >-
    {{ table|table }}: {{ n }} Ereignisse beginnen am {{ moment }} Uhr: {{ rows|as_rows(n_rows) }}. Das ist womöglich der Zeitpunkt der Erfassung
    und nicht der des Fehlers.
remedy:
  en: Check the start of these rows. Some of them may belong to other years. Accept it if they have one cause.
  de: Bitte prüfen Sie den Beginn in diesen Zeilen. Einige gehören womöglich in andere Jahre. Haben sie eine gemeinsame Ursache, teilen Sie das bitte mit.
explains: [many_events]
*/
WITH
starts AS NOT MATERIALIZED (
    SELECT
        delivery_of('disturbances', operator, year) AS delivery, start, hash(disturbance_id) AS event,
        source, source_row
    FROM disturbances
    UNION ALL
    SELECT
        delivery_of('interruptions', operator, year), start,
        if(disturbance_id IS NULL, hash(source, source_row), hash(disturbance_id)), source, source_row
    FROM interruptions
    WHERE NOT planned AND cause IS DISTINCT FROM 'feedback'
),
-- Only a day with ten events can have such a second, and there are few such days.
busy_days AS (SELECT delivery, day FROM event_days WHERE n >= 10),
crowded AS (
    SELECT delivery, start
    FROM starts
    SEMI JOIN busy_days b ON b.delivery = starts.delivery AND b.day = start::DATE
    WHERE has_time_of_day(start)
    GROUP BY ALL
    HAVING count(*) >= 10
),
compared AS (
    SELECT
        c.delivery, c.start, count(*) FILTER (s.start = c.start) AS n_rows,
        count(DISTINCT event) FILTER (s.start = c.start) AS n,
        first_rows(if(s.start = c.start, source, NULL), source_row) AS source_rows
    FROM crowded c
    JOIN starts s ON s.delivery = c.delivery AND s.start::DATE = c.start::DATE
    WHERE abs(epoch(s.start - c.start)) <= 3600
    GROUP BY c.delivery, c.start
    HAVING n >= 10 AND n > 2 * count(DISTINCT event) FILTER (s.start <> c.start)
    QUALIFY row_number() OVER (PARTITION BY c.delivery ORDER BY n DESC, c.start) = 1
),
-- Dates that were converted between time zones all have the same hour, or one more in summer.
usual_times AS (
    SELECT c.delivery
    FROM compared c
    JOIN starts s USING (delivery)
    GROUP BY c.delivery
    HAVING count(DISTINCT s.start::DATE) >= 5 AND 2 * count(DISTINCT s.start::DATE)
        FILTER (epoch(s.start - c.start) % 86400 IN (0, 3600, -3600, 82800, -82800))
        > count(DISTINCT s.start::DATE)
)
SELECT
    "table", operator, year, source_rows, "table" AS figure, n, c.n_rows,
    list_transform(source_rows[:5], lambda place: place.source_row) AS rows,
    strftime(start, '%d.%m.%Y %H:%M:%S') AS moment
FROM compared c
JOIN delivered USING (delivery)
ANTI JOIN usual_times USING (delivery)
