rate_caveat:
  few_operators_today:
    label: heute wenige Netzbetreiber
    description: >-
      Too few operators stand behind the reference years. The corrected rate is that of the whole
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
      These may have missed a rare great storm.
