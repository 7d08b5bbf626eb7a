label: Prognose nach Baujahren
description: >-
  The damage rate to plan with, for each cohort and for every fifth year of the next 30 years, with today's maintenance.
  It is the rate of the assets that stay in service: if operators renew their worst assets first, an asset that is never
  renewed ages faster. `Release.damage_rate` reads this table for any build year and year. It uses `ageing` for the
  streams that have no rows here: third parties, lifetimes, and streams without damages on stock of known age.
order: 49
key: [subsystem, location, subtype, stream, built_from, year]
columns:
  subsystem:
  location: {like: item_location}
  subtype: {like: item_subtype}
  stream:
  built_from: {type: integer, label: Baujahr von, description: "The cohort's first build year. Cohorts are …, 1996–2000, 2001–2005, …, and are split where a bad vintage begins or ends."}
  built_to: {type: integer, label: Baujahr bis, description: The cohort's last build year. Blank for assets that will be built in future.}
  year: {type: integer, label: Jahr, description: The year of the forecast. Future assets also have a row for their second year.}
  age: {type: integer, unit: a, label: Alter, description: "The age for which the rate is valid. It is the age of the cohort's middle build year, or of `built_from` for future assets."}
  rate_per_a: {type: number, unit: 1/a, label: Rate, description: "Damages per km or piece, in a year of average weather."}
  rate_low_per_a: {type: number, unit: 1/a, label: Rate unten, description: Lower 95 % bound of the rate.}
  rate_high_per_a: {type: number, unit: 1/a, label: Rate oben, description: Upper 95 % bound of the rate. A bound differs from its rate by at most a factor of 100.}
  caveat: {type: text, codes: damage_rate_caveat, joined_by: +, label: Vorbehalt, description: What a user must know about this rate. Several codes are joined by `+`.}
  n: {type: integer, label: Anzahl, description: "The cohort's damages so far, in all observed years. Blank if `min_operators` is above 1."}
  observed_per_a: {type: number, unit: 1/a, label: beobachtet, description: "The cohort's rate in the observed years, corrected for the operators' levels and for undated damages. With `min_operators` above 1 it can be blank."}
