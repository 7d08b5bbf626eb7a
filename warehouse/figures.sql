/*
disturbances:
  label: {en: Disturbances, de: Störungen}
  unit: {en: rows, de: Zeilen}
disturbance_rate:
  label: {en: Disturbances by length of lines and cables, de: Störungen je Leitungslänge}
  unit: {en: per 100 km and year, de: je 100 km und Jahr}
outage_h:
  label: {en: Mean outage time, de: Mittlere Aus-Dauer}
  unit: {en: h, de: h}
line_km:
  label: {en: Length of lines and cables, de: Leitungslänge}
  unit: {en: km, de: km}
equipment_km:
  label: {en: Length in the equipment list, de: Leitungslänge laut Betriebsmittelliste}
  unit: {en: km, de: km}
pieces:
  label: {en: Transformers and switchgear, de: Transformatoren und Schaltanlagen}
  unit: {en: pieces, de: Stück}
customers:
  label: {en: Customers supplied, de: Versorgte Kunden}
  unit: {en: customers, de: Kunden}
installed_mva:
  label: {en: Installed power, de: Installierte Leistung}
  unit: {en: MVA, de: MVA}
interruptions:
  label: {en: Interruptions, de: Versorgungsunterbrechungen}
  unit: {en: rows, de: Zeilen}
unavailability_min:
  label: {en: Unplanned unavailability, de: Ungeplante Nichtverfügbarkeit}
  unit: {en: min/a, de: min/a}
damages:
  label: {en: Damages, de: Schäden}
  unit: {en: protocols, de: Protokolle}
damage_outage_h:
  label: {en: Mean outage time of a damage, de: Mittlere Nichtverfügbarkeit je Schaden}
  unit: {en: h, de: h}
damage_cost_eur:
  label: {en: Mean cost of a damage, de: Mittlere Kosten je Schaden}
  unit: {en: EUR, de: EUR}
*/
-- Each operator's yearly figures, which a draft's report plots beside a doubt.
WITH
listed AS (
    SELECT operator, year, count(*) AS n, exact_sum(outage_h) / count(outage_h) AS outage_h
    FROM disturbances
    GROUP BY ALL
),
observed AS (
    SELECT operator, year, exact_sum(unit_years) AS km_years
    FROM exposure
    WHERE component IN ('cable', 'overhead_line')
    GROUP BY ALL
),
interrupted AS (
    SELECT
        operator, year, count(*) AS n,
        exact_sum(if(left_out_by_customers IS NULL, customer_minutes, NULL)) AS customer_minutes,
        exact_sum(if(left_out_by_mva IS NULL, mva_minutes, NULL)) AS mva_minutes
    FROM interruption_stages
    GROUP BY ALL
),
damaged AS (
    SELECT
        operator, year, count(*) AS n,
        exact_sum(outage_h) / count(outage_h) AS outage_h,
        exact_sum(measure_cost_eur + coalesce(follow_up_cost_eur, 0))
            / count(measure_cost_eur) AS cost_eur
    FROM damages
    GROUP BY ALL
),
every_figure (figure, operator, year, value) AS (
    SELECT 'disturbances', operator, year, n::DOUBLE FROM listed
    UNION ALL SELECT 'outage_h', operator, year, outage_h FROM listed
    UNION ALL
    SELECT 'disturbance_rate', operator, year, 100 * coalesce(n, 0) / km_years
    FROM observed LEFT JOIN listed USING (operator, year)
    UNION ALL
    SELECT
        if(component IN ('cable', 'overhead_line'), 'line_km', 'pieces'),
        operator, year, exact_sum(amount)
    FROM full_inventory
    WHERE component <> 'multi_circuit_line'
    GROUP BY ALL
    UNION ALL
    SELECT 'equipment_km', operator, year, exact_sum(amount)
    FROM equipment
    WHERE subsystem IN ('cable', 'overhead_line') AND location IN ('cable', 'all')
        AND coalesce(built, 0) <= year AND coalesce(removed, 9999) > year
    GROUP BY ALL
    UNION ALL SELECT 'customers', operator, year, sum(customers) FROM networks GROUP BY ALL
    UNION ALL
    SELECT 'installed_mva', operator, year, exact_sum(installed_mva) FROM networks GROUP BY ALL
    UNION ALL SELECT 'interruptions', operator, year, n FROM interrupted
    UNION ALL
    SELECT
        'unavailability_min', operator, year,
        coalesce(customer_minutes / customers, mva_minutes / installed_mva, 0)
    FROM supply LEFT JOIN interrupted USING (operator, year)
    WHERE customers > 0 OR installed_mva > 0
    UNION ALL SELECT 'damages', operator, year, n FROM damaged
    UNION ALL SELECT 'damage_outage_h', operator, year, outage_h FROM damaged
    UNION ALL SELECT 'damage_cost_eur', operator, year, cost_eur FROM damaged
)
FROM every_figure
WHERE isfinite(value)
ORDER BY figure, operator, year
