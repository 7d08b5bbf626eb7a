# This lists how each version of the method changes the results for the same files.
# `verify` lets only these figures differ in a release of an earlier method, and `diff` names them.
#
# A change has a `why` for the user, and `tables`: for each release table the columns that can
# move. `rows` among them lets rows come and go, and "*" is any column. New tables and new columns
# need no entry. With `after`, a change holds only where the rebuilding meets one of those findings;
# `tables: "*"` is then allowed, for a change in which rows are read or counted. `only_with` names
# findings that it must all meet as well.
2:
  - why: The slope of an ageing curve is fitted within operators, and for each stream of the scenario without maintenance.
    tables:
      ageing: [a_per_a, b_per_a, b_low_per_a, b_high_per_a, ages, status]
  - why: Damage rates count undated damages, and are divided by the years that assets lived.
    tables:
      ageing: [rows, n, n_undated, mean_rate_per_a, a_per_a, duration_h, operators]
  - why: Undated damages, joints and terminations are no longer left out of the rates.
    tables:
      quality: [rows, count]
  - why: >-
      Networks without interruptions count in the supply indices, rows of a network that share a
      year share its customers, and delivered customer-minutes and MVA-minutes count.
    tables:
      indices: [frequency, unavailability_min, duration_min]
      quality: [rows, count]
  - why: >-
      The corrected rate is that of today's operators and subtypes, and its bounds take the scatter
      between years from a posterior.
    tables:
      parameters: [rate_corrected_per_a, rate_wide_low_per_a, rate_wide_high_per_a]
      backtest: [predicted, predicted_low, predicted_high, held]
  - why: In a trend, events without a subtype count against the equipment without one. The scatter model removes the trends.
    tables:
      scatter_causes: [rate_per_km_a]
      scatter_rates: [rate_per_a]
      scatter_weather: [slope_per_km_day, intercept_per_km_a, correlation]
      scatter_shapes: [cv, shape]
      trends: [slope_per_a, slope_low_per_a, slope_high_per_a, dispersion, p_value, applied_slope_per_a]
  - why: Equipment counts for its subtype by the share of the events that name one.
    after: [events_without_subtype]
    tables:
      parameters: [rows, exposure, rate_per_a, rate_low_per_a, rate_high_per_a, probability, probability_low, probability_high, operators]
      trends: [rows]
      quality: [rows, count]
  - why: With min_operators above 1, data from too few operators are left out of the totals as well.
    after: [disclosure_control]
    tables: "*"
  - why: >-
      A file is read differently: its times, zones, cell formats, products, headings or identifiers,
      or rows that differ only in a skipped column.
    after: [amounts_added_up, cell_end_too_late, cell_fraction_among_times, cell_without_time,
      column_read_twice, day_and_month_swapped_back, day_and_time_joined, days_from_1904,
      duration_noise_removed, durations_from_time_cells, end_on_next_day, end_without_time,
      found_within_words, identifier_with_decimals, locations_numbered, megawatts_left_out,
      product_counts, rare_spelling, row_of_same_key, rows_are_headings, unit_from_format,
      zone_applied]
    tables: "*"
  - why: A list that is an exact copy of another for one operator and year counts once, whatever else its file holds.
    after: [copy_counts_once]
    tables: {indices: ["*"], scatter_pools: ["*"], scatter_sizes: ["*"], quality: [rows, count]}
3:
  - why: A file is read differently, as the notes on it say.
    after: [network_respelt, designations_read, middle_of_spans, outage_from_end, read_as_equipment,
      unit_converted, years_from_dates, years_from_spans, zeros_read_as_blank, cells_struck_through,
      further_table, further_table_unknown, quotes_read_as_text, raised_text, rows_struck_through,
      unit_from_format, years_read_from_columns, cell_units_converted, column_twice, day_and_time_joined]
    tables: "*"
  - why: Page titles, headings of days and notes on units are skipped, and no longer count as rejected rows.
    after: [rows_repeat_header, rows_are_headings, rows_are_notes]
    tables: {quality: [rows, count]}
  - why: >-
      Each subtype has its own trend, and the rates of operators may differ more widely. Both change
      the corrected rate.
    tables:
      parameters: [rate_corrected_per_a, rate_wide_low_per_a, rate_wide_high_per_a, rate_ahead_low_per_a, rate_ahead_high_per_a]
      backtest: [predicted, predicted_low, predicted_high, held]
  - why: >-
      With min_operators above 1, `quality` has no counts of events, and the number of outage times
      is withheld where too few operators give none. The counts of `scatter_pools` are not rounded.
    after: [disclosure_control]
    tables:
      quality: [rows, count]
      parameters: [duration_n]
      bays: [duration_n]
      durations: [rows]
      scatter_pools: [n, probability]
  - why: Where too few operators link no interruptions, the links of further operators are left out.
    after: [links_withheld]
    tables: {scatter_pools: ["*"], scatter_sizes: ["*"]}
  - why: Faults on equipment without an inventory are left out if they come from too few operators.
    after: [unlisted_faults_withheld]
    tables:
      scatter_causes: [n, rate_per_km_a, operators_tested, dispersion_median, overdispersed_share, within_cv, within_status]
      scatter_weather: [rows, slope_per_km_day, intercept_per_km_a, correlation]
      scatter_shapes: [cv, shape]
      scatter_wind_zones: [rate_per_km_a]
      scatter_excavation: [n, rate_per_km_a, factor]
  - why: Damages that count in no rate are left out of causes, costs and shares if they come from too few operators.
    after: [uncounted_damages_withheld]
    tables: {damage_causes: ["*"], costs: ["*"], damage_shares: ["*"]}
  - why: A count of damages is withheld where its difference to another belongs to too few operators.
    after: [damage_counts_withheld]
    tables:
      ageing: [rows, n, n_undated, mean_rate_aif_per_a]
      damage_rates: [rows]
      damage_causes: [rows]
      damage_shares: [rows, share]
      costs: [n]
  - why: Equipment without a subtype takes only those faults without one that it could have had.
    after: [events_without_subtype]
    tables:
      parameters: [rows, exposure, rate_per_a, rate_low_per_a, rate_high_per_a, probability, probability_low, probability_high, operators, history_years, rate_caveat]
      trends: [rows, slope_per_a, slope_low_per_a, slope_high_per_a, dispersion, p_value, applied_slope_per_a]
      scatter_causes: [rate_per_km_a, dispersion_median, overdispersed_share, within_cv, within_status]
      scatter_rates: [rate_per_a]
      scatter_weather: [slope_per_km_day, intercept_per_km_a, correlation]
      scatter_shapes: [rows, cv, shape]
      scatter_wind_zones: [rate_per_km_a]
      scatter_excavation: [rate_per_km_a, factor]
      quality: [rows, count]
  - why: The share of equipment that counts for a subtype also decides in which years that subtype is withheld.
    after: [events_without_subtype]
    only_with: [disclosure_control]
    tables:
      parameters: ["*"]
      quality: [rows, count]
  - why: >-
      A final list replaces the one that an excluded version had left valid. A row that a correction
      has moved is replaced together with the delivery that it came in.
    after: [delivery_replaced]
    tables: "*"
  - why: Every delivery that the audit finds missing is counted as missing.
    after: [delivery_missing]
    tables:
      quality: [rows, count]
