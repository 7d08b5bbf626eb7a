# The findings of the disclosure control.
disclosure_control:
  severity: note
  about: "`min_operators` is above 1, so the release withholds values that come from too few operators."
  text:
    en: >-
      With min_operators {{ min_operators }}, the release withholds {{ rows|counted("row", "rows") }}.
      {{ events|counted("event is", "events are") }} left out of its parameters.
    de: >-
      Mit min_operators {{ min_operators }} hält die Ausgabe {{ rows|counted("Zeile", "Zeilen") }} zurück.
      {{ events|counted("Ereignis fehlt", "Ereignisse fehlen") }} in ihren Kenndaten.
  remedy:
    en: "`kenndaten explain` shows what is left out of a row."
    de: "`kenndaten explain` zeigt, was in einer Zeile fehlt."
uncounted_damages_withheld:
  severity: note
  about: The damages that count in no rate come from too few operators, so they are left out of causes, costs and shares too.
  text:
    en: >-
      The causes, costs and shares lack {{ count|counted("damage", "damages") }} that count in no rate. They come from too few operators,
      and a reader could find them by subtraction.
    de: >-
      In Ursachen, Kosten und Anteilen {{ "fehlt" if count == 1 else "fehlen" }} {{ count|counted("Schaden", "Schäden") }} ohne Beitrag zu einer Rate.
      Sie gehören zu wenigen Netzbetreibern und ließen sich durch Subtraktion ermitteln.
  remedy:
    en: These damages count again when the operators send the matching stock.
    de: Sie zählen wieder, sobald die Netzbetreiber das zugehörige Mengengerüst liefern.
damage_counts_withheld:
  severity: note
  about: A count of damages is withheld, because its difference to another belongs to too few operators.
  text:
    en: >-
      Some counts of damages are withheld for {{ items|listed }}. The damages without a build year, a subtype or a
      stock come from too few operators. Where `n_undated` is blank, `n` includes the undated damages, and there are no rows by age.
    de: >-
      Für {{ items|listed }} werden einige Schadenszahlen zurückgehalten. Die Schäden ohne Baujahr, Bauart oder
      Mengengerüst gehören zu wenigen Netzbetreibern. Ist `n_undated` leer, enthält `n` die undatierten Schäden, und Zeilen nach Alter fehlen.
  remedy:
    en: Ask the operators to fill in what is missing.
    de: Fordern Sie die fehlenden Angaben bitte bei den Netzbetreibern an.
links_withheld:
  severity: note
  about: Some disturbances with linked interruptions are left out of `scatter_pools`, to protect too few operators.
  text:
    en: >-
      The table scatter_pools lacks {{ count|counted("disturbance", "disturbances") }} of operators that link their interruptions.
      These classes have too few operators, or too few that do not link their interruptions.
    de: >-
      In scatter_pools {{ "fehlt" if count == 1 else "fehlen" }} {{ count|counted("Störung", "Störungen") }} von Netzbetreibern, die ihre Unterbrechungen zuordnen.
      Hinter diesen Klassen stehen zu wenige Netzbetreiber, oder zu wenige ordnen dort keine Unterbrechungen zu.
unlisted_faults_withheld:
  severity: note
  about: The faults on equipment without an inventory come from too few operators, so they are left out of the scatter's causes.
  text:
    en: >-
      The scatter's causes lack {{ count|counted("disturbance", "disturbances") }} on equipment that no inventory lists.
      They come from too few operators,
      and a reader could find them by subtraction.
    de: >-
      In den Anlässen der Streuung {{ "fehlt" if count == 1 else "fehlen" }} {{ count|counted("Störung", "Störungen") }} an Betriebsmitteln ohne Bestand.
      Sie gehören zu wenigen Netzbetreibern und ließen sich durch Subtraktion ermitteln.
revision_by_few_operators:
  severity: doubt
  always_stops: true
  about: The difference between the new release and an earlier one reveals data of fewer operators than `min_operators`. The release waits for a decision, whatever the setting `review` is.
  text:
    en: |-
      {% set topics = {
        "equipment": "the stock or the faults", "earth_faults": "the stock under earth faults",
        "supply": "the customers, MVA or interruptions", "links": "the faults with their interruptions",
        "low_voltage": "the customers or interruptions in low voltage", "stock": "the stock with its damages",
        "damages": "the damages", "measure_costs": "the costs of damages", "follow_up_costs": "the follow-up costs",
        "lifetimes": "the lifetimes"} -%}
      The release for {{ year }} waits for your decision. Whoever also has release {{ version }}{{ ", which this run would publish too," if is_draft }} can subtract the two. That reveals these values or their changes, although min_operators is {{ min_operators }}:
      {% for line in other_lines -%}
      - {{ line.operators|listed }}: {{ topics[line.topic] }}{% if line.years %} of {{ line.years }}{% endif %}
      {%- for at in line.places %}{{ " (" if loop.first else "; " }}
        {%- if at.component %}{{ at.component }} at {{ at.voltage_kv }} kV {{ at.neutral }}{% else %}{{ at.subsystem }}/{{ at.location }}{% endif %}
        {%- if at.subtype != "all" %}, {{ at.subtype }}{% endif %}
        {%- if at.age_from is number %}, ages {{ at.age_from }}–{{ at.age_from + 4 }}{% endif %}
        {%- if at.built_from %}, built {{ at.built_from|plain }}–{{ (at.built_from + 4)|plain }}{% endif %}
        {%- if loop.last %}{% if line.further_places %}; {{ line.further_places }} more{% endif %}){% endif %}
      {%- endfor %}
      {% endfor -%}
      {% if further_lines %}- and {{ further_lines }} more. In all, this concerns {{ other_operators|listed(100) }}.
      {% endif -%}
      Accept this if these operators agree, or if nobody outside has release {{ version }}. Or leave this finding open until more operators have delivered.
      {%- if other_deliveries %} Or exclude this finding, which leaves out these new deliveries:
      {%- for table, operator, of in other_deliveries %} {{ table }} of {{ operator }}{{ " for " ~ of if of }}{{ "." if loop.last else "," }}{% endfor %}{% endif %}
    de: |-
      {% set topics = {
        "equipment": "Bestand oder Störungen", "earth_faults": "Bestand unter Erdschlüssen",
        "supply": "Kunden, MVA oder Unterbrechungen", "links": "Störungen mit ihren Unterbrechungen",
        "low_voltage": "Kunden oder Unterbrechungen in der Niederspannung", "stock": "Mengengerüst mit seinen Schäden",
        "damages": "Schäden", "measure_costs": "Schadenskosten", "follow_up_costs": "Folgekosten",
        "lifetimes": "Lebensdauern"} -%}
      Die Ausgabe für {{ year }} wartet auf Ihre Entscheidung. Wer auch Ausgabe {{ version }} hat{{ ", die dieser Lauf ebenfalls veröffentlichen würde" if is_draft }}, kann beide voneinander abziehen. Das ergibt diese Zahlen oder ihre Änderungen, obwohl min_operators {{ min_operators }} ist:
      {% for line in other_lines -%}
      - {{ line.operators|listed }}: {{ topics[line.topic] }}{% if line.years %} von {{ line.years }}{% endif %}
      {%- for at in line.places %}{{ " (" if loop.first else "; " }}
        {%- if at.component %}{{ at.component|code("disturbances", "component") }} bei {{ at.voltage_kv }} kV {{ at.neutral|code("networks", "neutral") }}
        {%- else %}{{ at.subsystem|code("damages", "subsystem") }}/{{ at.location|code("damages", "location") }}{% endif %}
        {%- if at.subtype != "all" %}, {{ at.subtype }}{% endif %}
        {%- if at.age_from is number %}, Alter {{ at.age_from }}–{{ at.age_from + 4 }}{% endif %}
        {%- if at.built_from %}, Baujahre {{ at.built_from|plain }}–{{ (at.built_from + 4)|plain }}{% endif %}
        {%- if loop.last %}{% if line.further_places %}; {{ line.further_places }} weitere{% endif %}){% endif %}
      {%- endfor %}
      {% endfor -%}
      {% if further_lines %}- und {{ further_lines }} weitere. Insgesamt betrifft das {{ other_operators|listed(100) }}.
      {% endif -%}
      Bitte annehmen, wenn diese Netzbetreiber zustimmen oder niemand außerhalb Ausgabe {{ version }} hat. Oder offen lassen, bis weitere Netzbetreiber geliefert haben.
      {%- if other_deliveries %} Oder ausschließen; dann entfallen diese neuen Lieferungen:
      {%- for table, operator, of in other_deliveries %} {{ table|table }} von {{ operator }}{{ " für " ~ of if of }}{{ "." if loop.last else "," }}{% endfor %}{% endif %}
  remedy:
    en: After your decision, start the run again.
    de: Starten Sie den Lauf nach Ihrer Entscheidung erneut.
revision_not_comparable:
  severity: doubt
  always_stops: true
  about: An earlier release cannot be made again, so it is unknown what the new one reveals together with it. The release waits for a decision, whatever the setting `review` is.
  text:
    en: >-
      The release for {{ year }} waits for your decision, because it cannot be compared with release {{ version }}. The file
      private/{{ version }}/record.json, or a file of the archive that it names, is missing or damaged. So it is unknown whether
      the two releases together reveal data of fewer than {{ min_operators }} operators.
    de: >-
      Die Ausgabe für {{ year }} wartet auf Ihre Entscheidung, weil sie sich nicht mit Ausgabe {{ version }} vergleichen lässt. Die Datei
      private/{{ version }}/record.json oder eine dort genannte Datei des Archivs fehlt oder ist beschädigt. Daher ist unbekannt, ob beide
      Ausgaben zusammen Zahlen von weniger als {{ min_operators }} Netzbetreibern verraten.
  remedy:
    en: Restore the file from a backup, or accept this if nobody outside has that release.
    de: Bitte die Datei aus einer Sicherung wiederherstellen, oder annehmen, wenn niemand außerhalb diese Ausgabe hat.
