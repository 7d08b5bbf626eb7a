label: Wetter
description: One row for each weather station and day.
order: 90
key: [station, date]
delivered_per: [station, year]
year_from: date
columns:
  station: {type: text, required: true, label: Wetterstation, description: The station's name or number.}
  year: {derived: true, minimum: 1700}
  date: {type: date, required: true, minimum: 1700, maximum: 2100, label: Datum, aliases: [Tag], description: The day.}
  thunderstorm: {type: boolean, label: Gewitter, description: Whether there was a thunderstorm. Blank if not observed.}
  storm: {type: boolean, label: Sturm, description: Whether the wind reached 6 Beaufort. Blank if not observed.}
