# Notes of the fit of ageing curves.
damages_in_no_rate:
  severity: note
  about: Damages count in no rate, because no stock in `populations` or `equipment` fits them.
  text:
    en: >-
      {{ count|counted("damage is", "damages are") }} left out of the rates, because
      {{ {"no_population": "the operator has sent no stock for the location",
      "outside_period": "the date lies outside the recording period of the operator's stock",
      "outside_cohorts": "the operator's stock has no equipment of that build year",
      "partly_recorded": "there was no disturbance, and `records` is not `all`"}[reason] }}:
      {% for subsystem, location, n in places[:3] %}{{ subsystem }}/{{ location }} {{ n }}{{ ", " if not loop.last }}{% endfor %}{{ " and others" if places[3:] }}.
      Their costs and causes still count.
    de: >-
      {{ count|counted("Schaden geht", "Schäden gehen") }} in keine Rate ein, weil
      {{ {"no_population": "der Netzbetreiber für den Schadensort keinen Bestand angegeben hat",
      "outside_period": "das Datum außerhalb des Erfassungszeitraums des Bestands liegt",
      "outside_cohorts": "der Bestand dieses Baujahr nicht enthält",
      "partly_recorded": "keine Störung auftrat und laut Erfassungsumfang nur Schäden mit Störung erfasst werden"}[reason] }}:
      {% for subsystem, location, n in places[:3] %}{{ subsystem|code("damages", "subsystem") }}/{{ location|code("damages", "location") }} {{ n }}{{ ", " if not loop.last }}{% endfor %}{{ " und weitere" if places[3:] }}.
      Kosten und Ursachen zählen dennoch.
  remedy:
    en: "{% if not for_operator %}The warehouse's view `damage_events` lists them, such as {{ other_example }}.{% endif %}"
    de: "{% if not for_operator %}Die Sicht `damage_events` im Warehouse führt sie auf, etwa {{ other_example }}.{% endif %}"

many_undated_damages:
  severity: note
  about: Over a tenth of an item's damages have no build year.
  text:
    en: >-
      Many damages have no build year:
      {% for subsystem, location, subtype, share in shares %}{{ subsystem }}/{{ location }}/{{ subtype }} {{ share|percent }}{{ ", " if not loop.last }}{% endfor %}.
      They count in the level of the rates, but not in the ageing slope b. If mainly old assets lack a build year, b is too low.
    de: >-
      Vielen Schäden fehlt das Baujahr:
      {% for subsystem, location, subtype, share in shares %}{{ subsystem|code("populations", "subsystem") }}/{{ location|code("populations", "location") }}{{ "/" ~ subtype|code("assets", "subtype") if subtype != "all" }} {{ share|percent }}{{ ", " if not loop.last }}{% endfor %}.
      Sie zählen für die Höhe der Raten, aber nicht für die Steigung b. Fehlt das Baujahr vor allem bei alten Betriebsmitteln, ist b zu klein.
  remedy:
    en: Ask for estimated years. Check that `populations` has the whole stock, including the stock without a build year.
    de: Bitten Sie um geschätzte Baujahre. Das Mengengerüst muss den ganzen Bestand enthalten, auch den ohne Baujahr.

undated_stock_taken_for_old:
  severity: note
  about: Stock without build years has far more damages than its operator's other stock, so the fit assumes that it is old.
  text:
    en: >-
      Stock without build years has more than its share of damages, so it is assumed to be old. If instead the build
      years are only missing in the damage reports, these curves are too low:
      {% for subsystem, location, subtype, share in shares %}{{ subsystem }}/{{ location }}/{{ subtype }} by {{ share|percent }}{{ ", " if not loop.last }}{% endfor %}.
    de: >-
      Auf den Bestand ohne Baujahr entfallen überdurchschnittlich viele Schäden; er gilt daher als alt. Fehlt
      stattdessen nur in den Protokollen das Baujahr, sind diese Kurven zu niedrig:
      {% for subsystem, location, subtype, share in shares %}{{ subsystem|code("populations", "subsystem") }}/{{ location|code("populations", "location") }}{{ "/" ~ subtype|code("assets", "subtype") if subtype != "all" }} um {{ share|percent }}{{ ", " if not loop.last }}{% endfor %}.
  remedy:
    en: Ask for estimated years, in `populations` and in `damages`.
    de: Bitten Sie um geschätzte Baujahre, im Mengengerüst wie in den Schadensprotokollen.

many_damages_without_subtype:
  severity: note
  about: The stock is split by subtype, but over a tenth of its damages name no subtype.
  text:
    en: >-
      The subtypes' rates are too low by the share of damages without a subtype:
      {% for subsystem, location, share in shares %}{{ subsystem }}/{{ location }} {{ share|percent }}{{ ", " if not loop.last }}{% endfor %}.
    de: >-
      Die Raten der Untertypen sind um den Anteil der Schäden ohne Konstruktionstyp zu niedrig:
      {% for subsystem, location, share in shares %}{{ subsystem|code("populations", "subsystem") }}/{{ location|code("populations", "location") }} {{ share|percent }}{{ ", " if not loop.last }}{% endfor %}.
  remedy:
    en: Ask for the subtypes of these damages.
    de: Bitten Sie um die Konstruktionstypen.

populations_differ_from_inventory:
  severity: note
  about: An operator's stock in `populations` differs by over a fifth from its `inventory` at medium voltage.
  text:
    en: >-
      `populations` and `inventory` give different stock of {{ subsystem }}/{{ location }}.
      {% if not for_operator %}As a share of the inventory, the population is
      {% for name, share in other_shares[:3] %}{{ share|percent }} for {{ name }}{{ ", " if not loop.last }}{% endfor %}
      {%- if other_shares[3:] %}, and it differs for {{ other_shares[3:]|length }} more{% endif %}.{% endif %}
    de: >-
      Mengengerüst und Bestand nennen für {{ subsystem|code("populations", "subsystem") }}/{{ location|code("populations", "location") }} verschiedene Mengen.
      {% if not for_operator %}Gemessen am Bestand beträgt das Mengengerüst
      {% for name, share in other_shares[:3] %}{{ share|percent }} bei {{ name }}{{ ", " if not loop.last }}{% endfor %}
      {%- if other_shares[3:] %}; Abweichungen bei weiteren Netzbetreibern: {{ other_shares[3:]|length }}{% endif %}.{% endif %}
  remedy:
    en: The damage rates are right only if `populations` has exactly the stock for which damages were recorded.
    de: Die Schadensraten stimmen nur, wenn das Mengengerüst genau den Bestand enthält, für den Schäden erfasst wurden.
