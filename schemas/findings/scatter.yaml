# Findings of the scatter fit.
wind_zone_station_without_days:
  severity: note
  about: A station in the setting `wind_zones` has no whole year of storm days in the window.
  text:
    en: >-
      The wind zone {{ wind_zone }} names the station {{ station }}, which has no whole year of
      storm days in the window.
    de: >-
      Die Windzone {{ wind_zone }} nennt die Station {{ station }}, für die im Zeitraum kein volles
      Jahr mit Sturmtagen vorliegt.
  remedy:
    en: Deliver its days, or spell it in `wind_zones` as it is in `weather`.
    de: Liefern Sie ihre Tageswerte, oder schreiben Sie sie in `wind_zones` so wie in `weather`.
