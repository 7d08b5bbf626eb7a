description: Daily weather phenomena of the Deutscher Wetterdienst (produkt_wetter_tag_*.txt).
missing: "-999"
ignore: [QN_4, NEBEL, TAU, GLATTEIS, REIF, GRAUPEL, HAGEL, eor]
tables:
  weather:
    station: STATIONS_ID
    date: MESS_DATUM
    thunderstorm: GEWITTER
    # A day is marked in one of the two only, so STURM_6 alone would miss the strongest storms.
    storm: {any_of: [STURM_6, STURM_8]}
