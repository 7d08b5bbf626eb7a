-- Which events count, and which values do the sums of outage times need? Several queries read this.
--
-- `lateness` says how late in the year an event began. It is 1000 on 31 December, and 1/e of that
-- `lateness_days` earlier. It is a whole number and the times are decimals, so their sums are exact
-- in any order.
CREATE TEMP TABLE counted_events AS
SELECT kind_no, operator_no, coalesce(list_position($subtypes, subtype), 0) - 1 AS subtype_no, year,
    disturbance_id, outage_h, outage_h::DECIMAL(38, 15) AS exact_h,
    (outage_h * outage_h)::DECIMAL(38, 15) AS exact_h2,
    (1000 * exp(least(dayofyear(start) - 365, 0) / $lateness_days))::INTEGER AS lateness
FROM window_events
JOIN window_operators USING (operator)
WHERE left_out_reason IS NULL;
