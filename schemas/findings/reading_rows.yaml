# Which rows of a file are records, and what was computed for them.
rows_above_header:
  severity: note
  about: Rows above the header were skipped.
  text:
    en: "Titles or other rows above a header were skipped: {{ rows|as_rows(count) }}."
    de: "Titel oder andere Zeilen über einer Kopfzeile wurden übersprungen: {{ rows|as_rows(count) }}."
rows_in_unused_columns:
  severity: note
  about: Rows with values in unused columns only were skipped.
  text:
    en: "Rows that have values only in unused columns were skipped: {{ rows|as_rows(count) }}."
    de: "Zeilen, die nur in ungenutzten Spalten Werte haben, wurden übersprungen: {{ rows|as_rows(count) }}."
rows_repeat_header:
  severity: note
  about: Repetitions of the header were skipped.
  text:
    en: "Repetitions of the header were skipped: {{ rows|as_rows(count) }}."
    de: "Wiederholungen der Kopfzeile wurden übersprungen: {{ rows|as_rows(count) }}."
rows_are_notes:
  severity: note
  about: Comments, rulers and notes below the table were skipped.
  text:
    en: "Notes were skipped: {{ rows|as_rows(count) }}."
    de: "Anmerkungen wurden übersprungen: {{ rows|as_rows(count) }}."
rows_are_totals:
  severity: note
  about: Rows of totals were skipped.
  text:
    en: "Totals were skipped: {{ rows|as_rows(count) }}."
    de: "Summenzeilen wurden übersprungen: {{ rows|as_rows(count) }}."
rows_filled_up:
  severity: note
  about: Short rows were filled up with blanks.
  text:
    en: "Rows with fewer cells than the header were filled up with blanks: {{ rows|as_rows(count) }}."
    de: "Zeilen mit weniger Zellen als die Kopfzeile wurden mit leeren Zellen aufgefüllt: {{ rows|as_rows(count) }}."

duration_noise_removed:
  severity: note
  about: Durations that a formula left very close to a whole minute were rounded.
  text:
    en: "Durations within 6 ms of a whole minute were rounded to it: {{ rows|as_rows(count) }}."
    de: >-
      Dauern, die weniger als 6 ms von einer vollen Minute abweichen, wurden gerundet:
      {{ rows|as_rows(count) }}.
minutes_differ_from_end:
  severity: note
  about: A stated duration differs from end minus start.
  text:
    en: "The stated duration differs from the time between start and end. The stated duration counts: {{ rows|as_rows(count) }}."
    de: "Die Dauer weicht von Ende minus Beginn ab; es gilt die Dauer: {{ rows|as_rows(count) }}."
spans_clock_change:
  severity: note
  about: Start and end lie on both sides of a German clock change, and state no zone.
  text:
    en: >-
      The clocks were changed between start and end, so the duration is wrong by one hour:
      {{ rows|as_rows(count) }}.
    de: >-
      Zwischen Beginn und Ende liegt die Zeitumstellung; die Dauer zählt wie geschrieben, also um
      eine Stunde falsch: {{ rows|as_rows(count) }}.
  remedy:
    en: Give the duration, or the time zones (CET, CEST).
    de: Bitte die Dauer oder die Zeitzonen (MEZ, MESZ) angeben.
factor_from_product:
  severity: note
  about: Customers or MVA were computed from their product with the duration.
  text:
    en: >-
      `{{ column }}` is blank, and was taken as `{{ product }}` divided by the duration:
      {{ rows|as_rows(count) }}.
    de: >-
      {{ column|column("interruptions") }} fehlt und wurde aus {{ product|column("interruptions") }}
      geteilt durch die Dauer berechnet: {{ rows|as_rows(count) }}.

operator_and_network_swapped:
  severity: doubt
  kind: wrong_owner
  about: A file has operator and network swapped, compared with other files.
  text:
    en: >-
      Are the columns {{ headers|map("quoted")|join(" and ") }} swapped? Here {{ name|quoted }} is
      an operator and {{ network|quoted }} its network, but in {{ other_file|default("another file")
      }} it is the other way round.
    de: >-
      Sind die Spalten {{ headers|map("quoted")|join(" und ") }} vertauscht? Hier ist
      {{ name|quoted }} ein Netzbetreiber und {{ network|quoted }} sein Netz, in
      {{ other_file|default("einer anderen Datei") }} ist es umgekehrt.
  remedy: {en: Correct the header that is wrong., de: Bitte die falsche Kopfzeile korrigieren.}

rows_are_headings:
  severity: note
  about: Headings between the records were skipped.
  text:
    en: "Headings were skipped: {{ rows|as_rows(count) }}."
    de: "Zwischenüberschriften wurden übersprungen: {{ rows|as_rows(count) }}."
amounts_added_up:
  severity: note
  about: Amounts of one kind of equipment were added up, because their rows differ only in a skipped column.
  text:
    en: >-
      The amounts of rows {% if headers %}that differ only in {{ headers|map("quoted")|listed }}{%
      else %}for assets of the same kind{% endif %} were added up: {{ rows|as_rows(count) }}.
    de: >-
      Die Mengen von Zeilen{% if headers %}, die sich nur in {{ headers|map("quoted")|listed }}
      unterscheiden,{% else %} gleichartiger Betriebsmittel{% endif %} wurden addiert:
      {{ rows|as_rows(count) }}.
amount_may_be_total:
  severity: doubt
  kind: counted_twice
  about: One row of a stock or an interruption is as large as all its other rows together.
  text:
    en: "A row is as large as the other rows of the same stock or interruption together, and counts in addition to them: {{ rows|as_rows(count) }}."
    de: "Eine Zeile ist so groß wie die übrigen desselben Bestands oder derselben Unterbrechung zusammen, und zählt neben ihnen mit: {{ rows|as_rows(count) }}."
  remedy:
    en: If this row is the total of the others, remove it.
    de: Falls es eine Summenzeile ist, bitte entfernen.
amounts_in_two_files:
  severity: doubt
  kind: incomplete
  about: Two files give the same amount for one key, but differ in a skipped column.
  text:
    en: >-
      Another file has the same amounts, so they count once, though the rows differ in a skipped
      column ({{ headers|map("quoted")|listed }}): {{ rows|as_rows(count) }}.
    de: >-
      Eine andere Datei nennt dieselben Mengen; sie zählen einmal, obwohl die Zeilen in einer
      übersprungenen Spalte ({{ headers|map("quoted")|listed }}) abweichen: {{ rows|as_rows(count) }}.
  remedy:
    en: If the rows are different parts of the stock, put them in one file, where they are added up.
    de: Sind es Teile des Bestands, bitte in einer Datei melden; dort werden sie addiert.
locations_numbered:
  severity: note
  about: Rows of one disturbance that differ only in a skipped column count as its fault locations.
  text:
    en: >-
      Rows of one disturbance that differ only in {{ headers|map("quoted")|listed }} count as its
      fault locations: {{ rows|as_rows(count) }}. If it is a single location, keep only one row.
    de: >-
      Zeilen einer Störung, die sich nur in {{ headers|map("quoted")|listed }} unterscheiden, zählen
      als deren Fehlerorte: {{ rows|as_rows(count) }}. Ist es nur einer, bitte nur eine Zeile melden.
network_respelt:
  severity: note
  about: A network's name is written in another letter case than in the table `networks`.
  text:
    en: >-
      The network {{ written|quoted }} counts as {{ network|quoted }}, because only the letter case
      differs: {{ rows|as_rows(count) }}.
    de: >-
      Das Netz {{ written|quoted }} zählt als {{ network|quoted }}, da nur die Groß- und
      Kleinschreibung abweicht: {{ rows|as_rows(count) }}.
further_table:
  severity: note
  about: A further table below the first was read.
  text:
    en: A further table begins here, and was read as `{{ tables|join("` and `") }}`.
    de: Hier beginnt eine weitere Tabelle. Sie wurde als {{ tables|map("table")|join(" und ") }} gelesen.
years_read_from_columns:
  severity: note
  about: A table has a column for each year.
  text:
    en: The columns of the years {{ years|listed(12) }} were read as {{ header|quoted }} of each year.
    de: Die Spalten der Jahre {{ years|listed(12) }} wurden als {{ header|quoted }} des jeweiligen Jahres gelesen.
quotes_read_as_text:
  severity: note
  about: In an export with tabs or bars, a lone quotation mark was read as a character.
  text:
    en: "A lone quotation mark was read as part of the text: {{ rows|as_rows(count) }}."
    de: "Ein einzelnes Anführungszeichen wurde als Teil des Textes gelesen: {{ rows|as_rows(count) }}."
