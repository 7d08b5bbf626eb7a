# Why the suites reject a row. These appear in private/rejected.csv and on the feedback pages.
cell_of_other_type:
  severity: note
  about: A cell cannot be read as its column's type. The row's own reason says why.
  text: {en: not of its column's type, de: passt nicht zum Typ der Spalte}
cell_blank:
  severity: note
  about: A cell that is needed is blank.
  text: {en: "blank, but needed.", de: "leer, aber erforderlich."}
  remedy: {en: Fill it in, de: Bitte ausfüllen}
code_unknown:
  severity: note
  about: A cell holds none of its column's codes.
  text: {en: unknown code., de: unbekannter Code.}
  remedy:
    en: "{% if nearest %}Did you mean '{{ nearest }}'?{% elif codes %}Use one of: {{ codes|listed(14) }}{% endif %}"
    de: "{% if nearest %}Meinten Sie '{{ nearest }}'?{% elif codes %}Zulässig sind: {{ codes|listed(14) }}{% endif %}"
codes_unknown:
  severity: note
  about: A cell that lists codes holds something else.
  text:
    en: not all are known codes with `{{ joined_by }}` between them
    de: nicht alle sind bekannte Codes mit `{{ joined_by }}` dazwischen
code_under_other_code:
  severity: note
  about: A code does not go with the row's component, subsystem or location.
  text:
    en: this {{ column }} does not go with the row's {{ parent }}.
    de: "{{ column|column(table) }} passt nicht zu {{ parent|column(table) }} in dieser Zeile."
  remedy: &correct_one {en: Correct one of them, de: Bitte eines von beiden korrigieren}
field_for_other_rows:
  severity: note
  about: A field is filled that only other kinds of row have.
  text:
    en: >-
      this field is only for rows whose {% for name, codes in only_for %}{{ name }} is
      {{ codes|join(" or ") }}{{ " and " if not loop.last }}{% endfor %}.
    de: >-
      dieses Feld gilt nur für Zeilen mit {% for name, codes in only_for %}{{ name|column(table) }}
      {{ codes|map("code", table, name)|join(" oder ") }}{{ " und " if not loop.last }}{% endfor %}.
  remedy: {en: "Leave it blank, or correct the row", de: Bitte leer lassen oder die Zeile korrigieren}
code_for_other_rows:
  severity: note
  about: A code is given that only other kinds of row can have.
  text:
    en: >-
      this value is only for rows whose {% for name, codes in only_for %}{{ name }} is
      {{ codes|join(" or ") }}{{ " and " if not loop.last }}{% endfor %}.
    de: >-
      dieser Wert gilt nur für Zeilen mit {% for name, codes in only_for %}{{ name|column(table) }}
      {{ codes|map("code", table, name)|join(" oder ") }}{{ " und " if not loop.last }}{% endfor %}.
  remedy: *correct_one
number_not_whole:
  severity: note
  about: A count or a year has decimals.
  text: {en: not a whole number., de: keine ganze Zahl.}
  remedy: &correct_value {en: Correct the value, de: Bitte den Wert korrigieren}
value_out_of_range:
  severity: note
  about: A number or a date lies outside its column's limits.
  text:
    en: >-
      out of range: {{ "the year" if is_date else "it" }} must be
      {% if at_least %}at least {{ at_least }}{% elif above %}above {{ above }}{% endif %}
      {{- " and " if (at_least or above) and at_most }}{% if at_most %}at most {{ at_most }}{% endif %}
      {{- " " ~ unit if unit }}.
    de: >-
      unzulässig: {{ "Das Jahr" if is_date else "Der Wert" }} muss
      {% if at_least %}mindestens {{ at_least }}{% elif above %}größer als {{ above }}{% endif %}
      {{- " und " if (at_least or above) and at_most }}{% if at_most %}höchstens {{ at_most }}{% endif %}
      {{- " " ~ unit if unit }} sein.
  remedy: *correct_value

# The rules and references of schemas/tables name these.
event_on_multi_circuit_line:
  severity: note
  about: An event is reported on multi_circuit_line.
  text: {en: multi_circuit_line is an exposure only., de: Mehrfachleitung ist nur eine Bezugsmenge.}
  remedy: {en: Report the event on overhead_line, de: Bitte das Ereignis unter Freileitung melden}
end_before_start:
  severity: note
  about: An interruption ends before it starts.
  text: {en: the end lies before the start., de: das Ende liegt vor dem Beginn.}
  remedy: *correct_one
duration_lacking:
  severity: note
  about: An interruption has no duration.
  text: {en: neither minutes nor end is given., de: weder Dauer noch Ende ist angegeben.}
  remedy: {en: Fill in one of them, de: Bitte eines von beiden eintragen}
size_lacking:
  severity: note
  about: An interruption has neither customers nor power.
  text: {en: neither customers nor mva is given., de: weder Kunden noch Leistung sind angegeben.}
  remedy: {en: Fill in at least one, de: Bitte mindestens eines eintragen}
customer_minutes_alone:
  severity: note
  about: Customer-minutes are given with neither customers nor minutes.
  text: &no_duration {en: the duration cannot be computed from this product alone., de: aus diesem Produkt folgt keine Dauer.}
  remedy: {en: Give the customers or the minutes, de: Bitte die Kunden oder die Dauer angeben}
mva_minutes_alone:
  severity: note
  about: MVA-minutes are given with neither MVA nor minutes.
  text: *no_duration
  remedy: {en: Give the MVA or the minutes, de: Bitte die Leistung oder die Dauer angeben}
damage_before_build_year:
  severity: note
  about: A damage is dated before its asset was built.
  text: {en: the damage is dated before the build year., de: der Schaden liegt vor dem Baujahr.}
  remedy: *correct_one
date_after_damage:
  severity: note
  about: A refurbishment or a last measure is dated after the damage.
  text: {en: this is after the damage., de: das liegt nach dem Schaden.}
  remedy: *correct_one
refurbished_before_build_year:
  severity: note
  about: A refurbishment is dated before the build year.
  text: {en: the refurbishment is before the build year., de: die Sanierung liegt vor dem Baujahr.}
  remedy: *correct_one
disturbance_without_effect:
  severity: note
  about: A damage without effect is said to have caused a disturbance.
  text:
    en: a damage with the effect `none` causes no disturbance.
    de: ein Schaden ohne Auswirkung verursacht keine Störung.
  remedy: *correct_one
drive_as_pole_material:
  severity: note
  about: An overhead line has a switch's drive as its subtype.
  text:
    en: the subtype of an overhead line is the material of its poles.
    de: der Konstruktionstyp einer Freileitung ist das Material der Masten.
  remedy:
    en: Give the drive in switch_drive
    de: Der Antrieb gehört unter Konstruktionstyp des Schalters
first_build_year_lacking:
  severity: note
  about: A population has a last build year and no first.
  text: {en: the first build year is missing., de: das erste Baujahr fehlt.}
  remedy: {en: Give built_from too, de: Bitte auch Baujahr von eintragen}
build_years_reversed:
  severity: note
  about: A population's last build year is before its first.
  text: {en: this is before the first build year., de: das liegt vor dem ersten Baujahr.}
  remedy: *correct_one
period_reversed:
  severity: note
  about: A population's period of observation ends before it starts.
  text: {en: this is before the period's first year., de: das liegt vor dem ersten Jahr des Zeitraums.}
  remedy: *correct_one
overhead_line_by_location:
  severity: note
  about: A row for overhead lines names a location.
  text:
    en: overhead lines are counted as a whole, in km.
    de: Freileitungen zählen als Ganzes, in km.
  remedy: {en: Leave the location blank, de: Bitte den Schadensort leer lassen}
removed_before_built:
  severity: note
  about: An asset is removed before it is built.
  text: {en: the asset is removed before it is built., de: der Ausbau liegt vor dem Baujahr.}
  remedy:
    en: Correct one of the two years. Leave the removal blank if the asset is in service
    de: Bitte eines der beiden Jahre korrigieren. Ist das Betriebsmittel in Betrieb, bleibt das Ausbaujahr leer
period_after_list:
  severity: note
  about: The recording of damages starts after the year of the equipment list.
  text: {en: this is after the year of the list., de: das liegt nach dem Jahr der Liste.}
  remedy: {en: Correct one of the two years, de: Bitte eines der beiden Jahre korrigieren}
length_lacking:
  severity: note
  about: A cable or line in an equipment list has no length.
  text: {en: a cable or line needs its length., de: ein Kabel oder eine Leitung braucht eine Länge.}
  remedy: {en: Fill in the length, de: Bitte die Länge eintragen}
exit_not_after_entry:
  severity: note
  about: An asset's age at the end of the observation is not above its age at the start.
  text: {en: this must be above entry_age., de: das muss größer sein als das Eintrittsalter.}
  remedy: *correct_one
operator_unknown:
  severity: note
  about: A row names an operator that has sent no `networks`.
  text: {en: no networks are known under this name., de: unter diesem Namen sind keine Netze bekannt.}
  remedy:
    en: Check the spelling of the operator, or send the table `networks`
    de: Bitte die Schreibweise des Netzbetreibers prüfen oder die Tabelle der Netze liefern
network_unknown:
  severity: note
  about: A row names a network that `networks` lacks for its operator and year.
  text: {en: unknown network., de: unbekanntes Netz.}
  remedy:
    en: Add it to `networks` for this operator and year, or correct its name
    de: Bitte für dieses Jahr in der Tabelle der Netze ergänzen oder den Namen prüfen
network_without_class:
  severity: note
  about: A network with an inventory has no voltage or no neutral treatment.
  text:
    en: a network with an inventory needs voltage_kv and neutral.
    de: ein Netz mit Bestand braucht Nennspannung und Sternpunkt.
  remedy: {en: Add them in `networks`, de: Bitte in der Tabelle der Netze ergänzen}
component_without_inventory:
  severity: note
  about: An event is on a component that is not in its network's inventory.
  text:
    en: the network has no inventory of this component in this year.
    de: das Netz hat in diesem Jahr keinen Bestand dieser Komponente.
  remedy:
    en: Add it to `inventory`, or to `equipment` with its network
    de: Bitte im Bestand ergänzen, oder in der Betriebsmittelliste mit Angabe des Netzes
damage_outside_period:
  severity: note
  about: A damage is dated outside its operator's period of observation.
  text:
    en: this is outside the operator's period of observation.
    de: das liegt außerhalb des Erfassungszeitraums.
  remedy:
    en: Correct the date, or observed_from and observed_to in `populations`
    de: Bitte das Datum oder den Zeitraum im Mengengerüst korrigieren
