label: Netzbetreiberverzeichnis
description: The register. One row for each operator that is, or was, expected to deliver.
key: [operator]
columns:
  operator:
  from_year:
    like: year
    required: false
    label: von Jahr
    aliases: [ab Jahr, von, ab, erstes Jahr]
    description: The first year that it is expected to deliver for.
  to_year:
    like: year
    required: false
    label: bis Jahr
    aliases: [bis, letztes Jahr]
    description: The last such year. Blank while it still takes part.
  successor:
    type: text
    label: Nachfolger
    aliases: [Rechtsnachfolger]
    description: The operator into which it merged. For `min_operators`, merged operators count as one.
  folder:
    type: text
    label: Ordner
    description: Its subfolder of the inbox.
  email:
    type: text
    label: E-Mail
    aliases: [E-Mail-Adresse]
    description: Where you send its feedback page. Kenndaten itself sends nothing there.
  language:
    type: code
    codes: language
    label: Sprache
    description: The language of its feedback page. If blank, the language of its files is used.
