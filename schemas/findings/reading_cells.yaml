# Reading values. The codes that start with `cell_` or `row_` give the reason for one bad row.
cell_not_a_number:
  <<: &bad {severity: error, can_accept: false}
  about: A cell is not a number.
  text: {en: this is not a number., de: das ist keine Zahl.}
  remedy:
    en: Write it in digits.
    de: Bitte in Ziffern schreiben.
cell_not_a_date:
  <<: *bad
  about: A cell is not a date.
  text: {en: this is not a valid date., de: das ist kein gültiges Datum.}
  remedy:
    en: Write it as 31.12.2024 14:30 or 2024-12-31 14:30.
    de: Bitte wie 31.12.2024 14:30 oder 2024-12-31 14:30 schreiben.
cell_without_time:
  <<: *bad
  about: A start or an end lacks its time of day.
  text: {en: the time of day is missing or not valid., de: die Uhrzeit fehlt oder ist ungültig.}
  remedy: {en: "Write it as 14:30.", de: "Bitte wie 14:30 schreiben."}
cell_not_yes_or_no:
  <<: *bad
  about: A cell is neither yes nor no.
  text: {en: this is neither yes nor no., de: das ist weder ja noch nein.}
  remedy:
    en: Write ja or nein, true or false, 1 or 0.
    de: Bitte ja oder nein, 1 oder 0 schreiben.
cell_of_several_codes:
  <<: *bad
  about: A label stands for several codes.
  text:
    en: this label stands for several codes.
    de: diese Bezeichnung steht für mehrere Codes.
  remedy:
    en: Write one of {{ codes|listed(12) }}.
    de: "Bitte einen davon schreiben: {{ codes|listed(12) }}."
cell_holds_error:
  <<: *bad
  about: A cell holds a spreadsheet's error, or a formula without a result.
  text:
    en: the cell contains a spreadsheet's error, or a formula without a result.
    de: die Zelle enthält einen Fehlerwert oder eine Formel ohne Ergebnis.
  remedy: {en: Enter a value., de: Bitte einen Wert eintragen.}
cell_turned_into_date:
  <<: *bad
  about: A spreadsheet has turned a number or an identifier into a date.
  text:
    en: a spreadsheet has turned this into a date.
    de: die Tabellenkalkulation hat daraus ein Datum gemacht.
  remedy:
    en: Format the cell as a number or as text, and type the value again.
    de: Bitte als Zahl oder Text formatieren und neu eingeben.
cell_rounded:
  <<: *bad
  about: A spreadsheet has rounded a long identifier.
  text: {en: a spreadsheet has rounded this., de: die Tabellenkalkulation hat diese Nummer gerundet.}
  remedy:
    en: Format the cell as text, and type the value again.
    de: Bitte als Text formatieren und neu eingeben.
cell_merged:
  <<: *bad
  about: An amount is in a cell that is merged over several rows.
  text:
    en: this number is in a cell that is merged over several rows.
    de: eine Zahl steht in einer über mehrere Zeilen verbundenen Zelle.
  remedy: {en: Give each row its own number., de: Bitte in jeder Zeile eine eigene Zahl eintragen.}
cell_in_foreign_unit:
  <<: *bad
  about: A cell has a unit that cannot be converted.
  text:
    en: "{{ unit|quoted }} is not a unit of this column."
    de: "{{ unit|quoted }} ist keine Einheit dieser Spalte."
  remedy:
    en: Give the number {{ "in " ~ wanted if wanted else "without a unit" }}.
    de: Bitte die Zahl {{ "in " ~ wanted if wanted else "ohne Einheit" }} angeben.
cell_not_a_clock:
  <<: *bad
  about: There is a plain number in a column of hours and minutes.
  text:
    en: the column is in {{ unit }}, and a plain number may be hours or days.
    de: die Spalte ist in {{ unit }} angegeben; eine bloße Zahl kann Stunden oder Tage meinen.
  remedy: {en: "Write it as 1:30.", de: "Bitte wie 1:30 schreiben."}
cell_is_a_time:
  <<: *bad
  about: A cell has a time, but a number is expected.
  text: {en: this is a time and not a number., de: eine Uhrzeit steht an der Stelle einer Zahl.}
  remedy:
    en: Format the cell as a number, and type the value again.
    de: Bitte als Zahl formatieren und neu eingeben.
cell_clock_ambiguous:
  <<: *bad
  about: A duration may be hours and minutes, or minutes and seconds.
  text:
    en: this may be hours and minutes, or minutes and seconds.
    de: das können Stunden und Minuten oder Minuten und Sekunden sein.
  remedy: {en: "Write a number, or h:mm:ss.", de: "Bitte als Zahl oder als h:mm:ss schreiben."}
cell_other_decimal_mark:
  <<: *bad
  about: A cell's decimal mark is not that of its column.
  text:
    en: its decimal mark differs from that in the rest of the column.
    de: das Dezimalzeichen ist ein anderes als im Rest der Spalte.
  remedy: {en: Use the same decimal mark in all rows., de: Bitte durchgehend dasselbe verwenden.}
cell_other_date_order:
  <<: *bad
  about: A cell's order of day and month is not that of its column.
  text:
    en: its order of day and month differs from that in the rest of the column.
    de: die Reihenfolge von Tag und Monat ist eine andere als im Rest der Spalte.
  remedy: {en: Use the same order in all rows., de: Bitte durchgehend dieselbe verwenden.}
cell_given_twice:
  <<: *bad
  about: Two columns of a damage form give different values for one field.
  text:
    en: two columns give different values for this field.
    de: zwei Spalten nennen dafür verschiedene Werte.
  remedy: {en: Keep only one value., de: Bitte nur einen Wert angeben.}
cell_end_too_late:
  <<: *bad
  about: The time from start to end is longer than a duration may be.
  text:
    en: the end lies {{ days }} days after the start, but at most {{ most_days }} days are allowed.
    de: das Ende liegt {{ days }} Tage nach dem Beginn; zulässig sind höchstens {{ most_days }}.
  remedy: {en: Correct the date that is wrong., de: Bitte das falsche Datum korrigieren.}
cell_without_day:
  <<: *bad
  about: A start is a time of day, and the row has no date.
  text: {en: this is a time of day without a date., de: das ist eine Uhrzeit ohne Datum.}
  remedy:
    en: Give the date too, in this cell or in a column 'date'.
    de: Bitte auch das Datum angeben, in dieser Zelle oder in einer Spalte „Datum“.
cell_not_in_format:
  <<: *bad
  about: A time is not written as its layout says.
  text:
    en: this is not written as the layout says, {{ format|quoted }}.
    de: das ist nicht so geschrieben, wie das Layout angibt ({{ format|quoted }}).
  remedy:
    en: Correct the cell{% if not for_operator %}, or `format` in the layout{% endif %}.
    de: Bitte die Zelle{% if not for_operator %} oder `format`{% endif %} korrigieren.
cell_fraction_among_times:
  <<: *bad
  about: There is a fraction in a column of hours and minutes.
  text:
    en: the other cells contain times such as 1:30, so this may be a part of a day that has lost its time format.
    de: zwischen Zeiten wie 1:30 kann dies ein Tagesbruchteil sein, dem sein Format fehlt.
  remedy:
    en: Write it as hours and minutes, or with its unit.
    de: Bitte als Stunden und Minuten oder mit Einheit schreiben.
row_of_same_key:
  <<: *bad
  about: Two rows have one key, and differ only in a skipped column.
  text:
    en: >-
      row {{ first|plain }} has the same key, and differs only in the skipped column
      {{ header|quoted }}.
    de: >-
      Zeile {{ first|plain }} hat denselben Schlüssel und weicht nur in der übersprungenen Spalte
      {{ header|quoted }} ab.
  remedy:
    en: >-
      If the rows are two records, give each its own number or name. If they are one record, remove a
      row{% if not for_operator %}, or list the column under `ignore` in a layout{% endif %}.
    de: >-
      Sind es zwei Dinge, bitte jedem eine eigene Nummer oder Bezeichnung geben; sonst eine Zeile
      entfernen{% if not for_operator %} oder die Spalte im Layout unter `ignore` nennen{% endif %}.
row_without_form:
  <<: *bad
  about: A row of damages does not show which form it belongs to.
  text:
    en: the row does not show which damage form it belongs to.
    de: die Zeile lässt nicht erkennen, zu welchem Formular sie gehört.
  remedy:
    en: >-
      Add a column `subsystem` (Teilsystem), or put the form's name, such as Netzstation, in the
      name of the file or sheet.
    de: >-
      Bitte eine Spalte Teilsystem ergänzen oder das Formular, etwa Netzstation, im Namen der Datei
      oder des Blatts nennen.
row_too_long:
  <<: *bad
  about: A row has more cells than the header.
  text:
    en: the row has {{ cells }} cells, but the header has {{ width }}.
    de: die Zeile hat {{ cells }} Zellen, die Kopfzeile aber {{ width }}.
  remedy:
    en: Put quotes around values that contain '{{ separator }}'.
    de: Bitte Werte, die „{{ separator }}“ enthalten, in Anführungszeichen setzen.
row_of_further_table:
  <<: *bad
  about: A row belongs to a second table whose header is not known.
  text:
    en: the row belongs to a second table, which begins in row {{ first|plain }}.
    de: die Zeile gehört zu einer zweiten Tabelle, die in Zeile {{ first|plain }} beginnt.
  remedy:
    en: Give each table a file or a sheet of its own.
    de: Bitte jede Tabelle in eine eigene Datei oder auf ein eigenes Blatt setzen.
row_without_count:
  <<: *bad
  about: The column that a layout names under `count` has no whole number in a row.
  text:
    en: "{{ header|quoted }} does not say how many records the row stands for."
    de: "{{ header|quoted }} nennt nicht, für wie viele Datensätze die Zeile steht."
  remedy: {en: Enter a whole number., de: Bitte eine ganze Zahl eintragen.}
row_breaks_off:
  <<: *bad
  about: The file ends in the middle of a row.
  text: {en: the file ends in the middle of this row., de: die Datei bricht in dieser Zeile ab.}
  remedy: {en: Copy or save the file again., de: Bitte die Datei erneut kopieren oder speichern.}

decimal_mark_open:
  <<: *bad
  about: A file does not show whether a point or comma separates decimals or thousands.
  text:
    en: >-
      {{ value|quoted }} in the column {{ header|quoted }} is ambiguous: its point or comma may separate
      decimals or thousands, and the file does not show which.
    de: >-
      {{ value|quoted }} in der Spalte {{ header|quoted }} ist mehrdeutig: Die Datei lässt nicht
      erkennen, ob das Zeichen Dezimalstellen oder Tausender abtrennt.
  remedy:
    en: >-
      {% if for_operator %}Leave out the thousands separators, or save the table as .xlsx.{% else %}Set
      `decimal_mark: comma` or `decimal_mark: point` in a layout:{{ lines }}{% endif %}
    de: >-
      {% if for_operator %}Bitte Tausenderzeichen weglassen oder als .xlsx speichern.{% else
      %}Bitte in einem Layout `decimal_mark: comma` oder `decimal_mark: point` angeben:{{ lines
      }}{% endif %}
date_order_open:
  <<: *bad
  about: A file does not show whether the day or the month comes first.
  text:
    en: >-
      {{ value|quoted }} in the column {{ header|quoted }} is ambiguous: day and month could be in either order, and the file does not show which.
    de: >-
      {{ value|quoted }} in der Spalte {{ header|quoted }} ist mehrdeutig: Die Datei lässt nicht
      erkennen, ob der Tag oder der Monat vorn steht.
  remedy:
    en: >-
      {% if for_operator %}Write it as 2024-12-31.{% else %}Set `date_order: day_first` or
      `date_order: month_first` in a layout:{{ lines }}{% endif %}
    de: >-
      {% if for_operator %}Bitte wie 31.12.2024 schreiben.{% else %}Bitte in einem Layout
      `date_order: day_first` oder `date_order: month_first` angeben:{{ lines }}{% endif %}
placeholders_read_as_blank:
  severity: note
  about: A dash or a similar placeholder was read as a blank.
  text:
    en: "Entries such as a dash or 'n/a' in the column {{ header|quoted }} were read as blank: {{ rows|as_rows(count) }}."
    de: >-
      Ein Strich, „k. A.“ oder Ähnliches in {{ header|quoted }} wurde als leer gelesen:
      {{ rows|as_rows(count) }}.
rare_spelling:
  severity: note
  about: Values in a less usual spelling were read.
  text:
    en: >-
      Values in a less usual spelling were read in the column {{ header|quoted }}, such as {{ example|quoted }}:
      {{ rows|as_rows(count) }}.
    de: >-
      In {{ header|quoted }} wurde eine seltenere Schreibweise gelesen, etwa {{ example|quoted }}:
      {{ rows|as_rows(count) }}.
unit_from_format:
  severity: note
  about: Numbers count in the unit that their cell format shows.
  text:
    en: >-
      The cell format in the column {{ header|quoted }} shows a unit, as in {{ example|quoted }}, and that unit
      counts: {{ rows|as_rows(count) }}.
    de: >-
      Das Zellformat in {{ header|quoted }} zeigt eine Einheit, etwa {{ example|quoted }}; diese
      Einheit gilt: {{ rows|as_rows(count) }}.
plain_among_units:
  severity: doubt
  kind: wrong_scale
  about: A few numbers lack the unit that the cell format gives the rest of their column.
  text:
    en: >-
      Most cells in the column {{ header|quoted }} show another unit by their format, but {{ example|quoted }}
      shows none, so it is read in the column's own unit: {{ rows|as_rows(count) }}.
    de: >-
      Die meisten Zellen in {{ header|quoted }} zeigen im Format eine andere Einheit;
      {{ example|quoted }} zeigt keine und zählt in der Einheit der Spalte: {{ rows|as_rows(count) }}.
  remedy:
    en: Give these cells their unit too.
    de: Bitte auch in diesen Zellen die Einheit angeben.
durations_from_time_cells:
  severity: note
  about: Time cells were read as durations, whatever they display.
  text:
    en: >-
      The time cells in the column {{ header|quoted }} were read as durations with all their hours, such as
      {{ example|quoted }}: {{ rows|as_rows(count) }}.
    de: >-
      Die Zeitzellen in {{ header|quoted }} wurden als Dauern mit allen Stunden gelesen, etwa
      {{ example|quoted }}: {{ rows|as_rows(count) }}.
identifier_with_decimals:
  severity: note
  about: Identifiers such as 17.0 were read as 17.
  text:
    en: >-
      Identifiers such as {{ example|quoted }} in the column {{ header|quoted }} were read without their decimals:
      {{ rows|as_rows(count) }}.
    de: >-
      Kennungen wie {{ example|quoted }} in {{ header|quoted }} wurden ohne Nachkommastellen
      gelesen: {{ rows|as_rows(count) }}.
product_counts:
  severity: note
  about: A list gives customer-minutes or MVA-minutes.
  text:
    en: >-
      Unavailability is taken from the column {{ header|quoted }}, read as `{{ column }}`, in the rows where it is filled in.
    de: >-
      Die Nichtverfügbarkeit folgt aus {{ header|quoted }} (gelesen als `{{ column }}`), soweit dort
      ein Wert steht.
product_out_of_scale:
  severity: doubt
  about: Customer-minutes or MVA-minutes differ greatly from the customers or MVA times the duration.
  text:
    en: >-
      In a typical row, the column {{ header|quoted }} is {{ share }} times the product of `{{ factor }}` and
      the duration.
    de: >-
      In einer typischen Zeile beträgt {{ header|quoted }} das {{ share }}-Fache von
      {{ factor|column("interruptions") }} mal Dauer.
  kind: wrong_scale
  remedy:
    en: Check the units of these columns. Leave a product blank where it is not known.
    de: Bitte die Einheiten dieser Spalten prüfen und ein unbekanntes Produkt leer lassen.
unit_converted:
  severity: note
  about: Numbers were converted from the unit that their header or layout states.
  text:
    en: The numbers in the column {{ header|quoted }} were converted from {{ unit|quoted }} to {{ wanted }}.
    de: Die Zahlen in {{ header|quoted }} wurden von {{ unit|quoted }} in {{ wanted }} umgerechnet.
cell_units_converted:
  severity: note
  about: Numbers were converted from the unit that their cell or row states.
  text:
    en: "Values such as {{ example|quoted }} in the column {{ header|quoted }} were converted from their unit: {{ rows|as_rows(count) }}."
    de: "Werte wie {{ example|quoted }} in {{ header|quoted }} wurden aus ihrer Einheit umgerechnet: {{ rows|as_rows(count) }}."
length_counts_as_pieces:
  severity: doubt
  kind: wrong_scale
  about: Equipment that is counted in pieces has a number in a column of lengths.
  text:
    en: >-
      The column {{ header|quoted }} contains lengths, but some rows are about equipment that is counted
      in pieces. Their numbers, such as {{ example|quoted }}, count as pieces: {{ rows|as_rows(count) }}.
    de: >-
      Die Spalte {{ header|quoted }} enthält Längen, doch einige Zeilen betreffen Betriebsmittel, die
      in Stück zählen. Ihre Zahlen, etwa {{ example|quoted }}, gelten als Stückzahl:
      {{ rows|as_rows(count) }}.
  remedy:
    en: >-
      Enter the number of pieces in these rows.{% if not for_operator %} In a list of single assets,
      `only_where` in a layout can limit the column to the lines.{% endif %}
    de: >-
      Bitte in diesen Zeilen die Stückzahl eintragen.{% if not for_operator %} In einer Liste einzelner
      Betriebsmittel kann `only_where` im Layout die Spalte auf Leitungen beschränken.{% endif %}
designations_read:
  severity: note
  about: Subtypes were taken from cable designations such as NA2XS2Y.
  text:
    en: >-
      The subtype was taken from designations such as {{ example|quoted }} in the column {{ header|quoted }}:
      {{ rows|as_rows(count) }}.
    de: >-
      Der Untertyp wurde aus Kurzzeichen wie {{ example|quoted }} in {{ header|quoted }} bestimmt:
      {{ rows|as_rows(count) }}.
zeros_read_as_blank:
  severity: note
  about: A date such as 00.00.0000 or 31.12.9999, or the year 0, was read as blank.
  text:
    en: >-
      Entries such as 0, 00.00.0000 or 31.12.9999 in the column {{ header|quoted }} were read as blank:
      {{ rows|as_rows(count) }}.
    de: >-
      Einträge wie 0, 00.00.0000 oder 31.12.9999 in {{ header|quoted }} wurden als leer gelesen:
      {{ rows|as_rows(count) }}.
