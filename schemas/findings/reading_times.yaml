# How dates and times were read.
days_from_1904:
  severity: note
  about: A workbook counts its days from 1904.
  text:
    en: >-
      The workbook counts its days from 1904, and so do day numbers such as {{ example|quoted }} in the column
      {{ header|quoted }}: {{ rows|as_rows(count) }}.
    de: >-
      Die Arbeitsmappe zählt die Tage ab 1904; das gilt auch für Tageszahlen wie
      {{ example|quoted }} in {{ header|quoted }}: {{ rows|as_rows(count) }}.
day_and_month_swapped_back:
  severity: note
  about: A spreadsheet had swapped day and month in half of the dates.
  text:
    en: >-
      A spreadsheet had swapped day and month where it could: no date cell has a day above 12, and
      every date left as text has. They were swapped back: {{ rows|as_rows(count) }}.
    de: >-
      Eine Tabellenkalkulation hatte Tag und Monat vertauscht, wo es ging: Keine Datumszelle hat
      einen Tag über 12, aber jedes als Text verbliebene Datum. Sie wurden zurückgetauscht:
      {{ rows|as_rows(count) }}.
day_and_month_in_doubt:
  severity: doubt
  about: There are too few dates to be sure whether a spreadsheet swapped day and month.
  text:
    en: >-
      The date cells have days up to 12, and the dates written as text have later days. There are too few
      to be sure whether day and month are swapped: {{ rows|as_rows(count) }}.
    de: >-
      Datumszellen mit Tagen bis 12 stehen neben Datumstexten mit späteren Tagen. Ob Tag und Monat
      vertauscht sind, bleibt bei so wenigen offen: {{ rows|as_rows(count) }}.
  remedy:
    en: Compare them with the source, and enter all dates in one way.
    de: Bitte mit der Quelle vergleichen und alle Datumsangaben einheitlich eingeben.
day_and_time_joined:
  severity: note
  about: Times of day were put on the day of their row.
  text:
    en: >-
      Times such as {{ example|quoted }} in the column {{ header|quoted }} were joined with the date of their row:
      {{ rows|as_rows(count) }}.
    de: >-
      Uhrzeiten wie {{ example|quoted }} in {{ header|quoted }} gelten für den Tag ihrer Zeile:
      {{ rows|as_rows(count) }}.
end_on_next_day:
  severity: note
  about: An end before its start was put on the next day.
  text:
    en: >-
      The end is an earlier time of day than the start, and was put on the next day:
      {{ rows|as_rows(count) }}.
    de: >-
      Das Ende liegt nach der Uhrzeit vor dem Beginn und gilt für den Folgetag:
      {{ rows|as_rows(count) }}.
zone_applied:
  severity: note
  about: Times state their zone.
  text:
    en: >-
      Times in the column {{ header|quoted }}, such as {{ example|quoted }}, count in their stated zone:
      {{ rows|as_rows(count) }}.
    de: >-
      Zeiten in {{ header|quoted }}, etwa {{ example|quoted }}, zählen in der angegebenen Zeitzone:
      {{ rows|as_rows(count) }}.
start_without_time:
  severity: note
  about: A start lacks its time of day, and no duration depends on it.
  text:
    en: >-
      Unlike other rows, {{ example|quoted }} in the column {{ header|quoted }} has no time of day. Only its
      day is known: {{ rows|as_rows(count) }}.
    de: >-
      Anders als in anderen Zeilen fehlt bei {{ example|quoted }} in {{ header|quoted }} die
      Uhrzeit. Nur der Tag ist bekannt: {{ rows|as_rows(count) }}.
end_without_time:
  severity: note
  about: An end lacks its time of day, and the stated duration counts.
  text:
    en: >-
      Unlike other rows, {{ example|quoted }} in the column {{ header|quoted }} has no time of day. The end
      follows from the duration: {{ rows|as_rows(count) }}.
    de: >-
      Anders als in anderen Zeilen fehlt bei {{ example|quoted }} in {{ header|quoted }} die
      Uhrzeit. Das Ende folgt aus der Dauer: {{ rows|as_rows(count) }}.
read_as_midnight:
  severity: note
  about: A duration depends on a cell that may mean midnight or a missing time.
  text:
    en: >-
      {{ example|quoted }} in the column {{ header|quoted }} was read as midnight. If the time of day is missing
      there, the duration is wrong: {{ rows|as_rows(count) }}.
    de: >-
      {{ example|quoted }} in {{ header|quoted }} wurde als Mitternacht gelesen. Fehlt dort die
      Uhrzeit, ist die Dauer falsch: {{ rows|as_rows(count) }}.
durations_in_whole_days:
  severity: doubt
  about: Durations follow from a start and an end that have no time of day.
  text:
    en: >-
      No start or end has a time of day, so the durations are whole days, or 0:
      {{ rows|as_rows(count) }}.
    de: >-
      Weder Beginn noch Ende haben eine Uhrzeit; die Dauern sind daher ganze Tage oder 0:
      {{ rows|as_rows(count) }}.
  kind: wrong_scale
  remedy: {en: "Give the times of day, or the duration.", de: Bitte die Uhrzeiten oder die Dauer angeben.}
outage_from_end:
  severity: note
  about: A list of disturbances gives an end, from which the outage time follows.
  text:
    en: Where no outage time is given, it is the time from the start to the end in the column {{ header|quoted }}.
    de: Wo keine Ausfalldauer angegeben ist, gilt die Zeit vom Beginn bis {{ header|quoted }}.
years_from_dates:
  severity: note
  about: A column of years holds dates or months.
  text:
    en: >-
      Only the year was taken from dates such as {{ example|quoted }} in the column {{ header|quoted }}:
      {{ rows|as_rows(count) }}.
    de: >-
      Von Datumsangaben wie {{ example|quoted }} in {{ header|quoted }} zählt nur das Jahr:
      {{ rows|as_rows(count) }}.
years_from_spans:
  severity: note
  about: A span such as 1970-1979 gave the first and the last year.
  text:
    en: >-
      Spans such as {{ example|quoted }} in the column {{ header|quoted }} give the first and the last year:
      {{ rows|as_rows(count) }}.
    de: >-
      Zeiträume wie {{ example|quoted }} in {{ header|quoted }} liefern das erste und das letzte Jahr:
      {{ rows|as_rows(count) }}.
middle_of_spans:
  severity: note
  about: A span of build years counts as its middle year.
  text:
    en: >-
      Spans such as {{ example|quoted }} in the column {{ header|quoted }} count as their middle year:
      {{ rows|as_rows(count) }}.
    de: >-
      Bei Zeiträumen wie {{ example|quoted }} in {{ header|quoted }} zählt das mittlere Jahr:
      {{ rows|as_rows(count) }}.
century_assumed:
  severity: doubt
  kind: wrong_scale
  about: A year of two digits was read as 2030 to 2049, but may be 1930 to 1949.
  text:
    en: >-
      Dates such as {{ example|quoted }} in the column {{ header|quoted }} do not show their century. They were
      read as 2030 to 2049: {{ rows|as_rows(count) }}.
    de: >-
      Bei Datumsangaben wie {{ example|quoted }} in {{ header|quoted }} fehlt das Jahrhundert. Sie
      wurden als 2030 bis 2049 gelesen: {{ rows|as_rows(count) }}.
  remedy: {en: Write the year with four digits., de: Bitte das Jahr vierstellig schreiben.}
dates_in_one_second:
  severity: doubt
  about: Many events have the same date and time, other than midnight.
  text:
    en: >-
      {{ count }} rows have the same date and time in the column {{ header|quoted }}, {{ example|quoted }}:
      {{ rows|as_rows(count) }}. This looks like the second in which they were loaded into a database.
    de: >-
      {{ count }} Zeilen haben in {{ header|quoted }} denselben Zeitpunkt {{ example|quoted }}:
      {{ rows|as_rows(count) }}. Das sieht nach der Sekunde aus, in der sie in eine Datenbank geladen wurden.
  remedy:
    en: Check whether the events really happened on that day.
    de: Bitte prüfen Sie, ob die Ereignisse wirklich an diesem Tag eingetreten sind.
