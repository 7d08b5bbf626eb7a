rate_caveat:
  few_operators_today:
    label: heute wenige Netzbetreiber
    description: >-
      The reference years have data from too few operators. The corrected rate is that of the whole
      window's fleet, and the years ahead are blank.
  not_observed_today:
    label: heute nicht gemeldet
    description: The reference years have no exposure, so the years ahead are blank.
  few_years:
    label: wenige Jahre
    description: Fewer than 3 years of the window have exposure, so the years ahead are blank.
  short_weather_history:
    label: kurze Wetterhistorie
    description: >-
      Weather causes a fifth of the events or more, at least 10, and fewer than 20 years are stored.
      These years may not include a rare, severe storm.
planning_caveat:
  no_events:
    label: keine Ereignisse
    description: No event was seen. The figure 0 does not mean "never", so look at the upper bound.
  few_events:
    label: wenige Ereignisse
    description: >-
      There are fewer than 10 events, so chance may have halved or doubled the figure. The range for
      one network and the spread are blank.
  few_operators:
    label: wenige Netzbetreiber
    description: >-
      Fewer than 3 operators have this class, or fewer than `min_operators` + 2. The range for one
      network and the spread are blank.
  few_outage_times:
    label: wenige Aus-Dauern
    description: Fewer than 5 events have an outage time, or all times are 0, so the mean has no bounds. Without any time, it is blank.
  earlier_fleet:
    label: Aus-Dauer des früheren Bestands
    description: >-
      Today's fleet has too few outage times, or too few operators gave them. The outage time is
      the mean of the whole window, with operators and subtypes that have gone.
  outages_open:
    label: offene Ausfälle
    description: >-
      Events without an outage time are concentrated at the end of the year. They were probably still open at
      delivery. These are the longest outages, so the outage time and its bounds are too low.
  from_parameters:
    label: aus den Kenndaten übernommen
    description: >-
      The release is a built-in or an older one without this table, so the row is taken from
      `parameters`. The outage time is the mean of the whole window.
  reference_only:
    label: nur Referenz
    description: In a blend, the utility has no data for this class. The row is the reference's.
  scaled_reference:
    label: Referenz, angepasst
    description: >-
      In a blend, the utility has no data for this class. The reference's figure is scaled by the
      utility's level in the whole component, or for EAS and UHA in UNE.
  own_only:
    label: nur eigene Daten
    description: In a blend, the reference has no figure for this class. The row is based only on the utility's faults.
  reference_outage_time:
    label: Aus-Dauer der Referenz
    description: In a blend, the utility gave no outage time for this class, so it comes from the reference.
