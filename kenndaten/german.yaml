# The German for the messages that several parts share. See `Language` for where else it looks.
"%(names)s and %(n)s more": "%(names)s und %(n)s weitere"
"Release %(version)s": "Ausgabe %(version)s"
the utility's own blend: eigene Mischung des Netzbetreibers
fingerprint %(start)s: Fingerabdruck %(start)s
"%(file)s names the release '%(name)s'. This run follows --release instead.":
  "%(file)s nennt die Ausgabe „%(name)s“. Diese Rechnung folgt stattdessen --release."
"Release %(version)s was retracted: %(reason)s. Use a release that is still valid.":
  "Die Ausgabe %(version)s wurde zurückgezogen: %(reason)s. Bitte eine gültige Ausgabe verwenden."
"%(release)s (no figure was taken from it)": "%(release)s (kein Wert daraus verwendet)"
Publisher: Herausgeber
Licence: Lizenz
? "In this blend, %(table)s and the tables that go with it are those of release %(version)s. They
  are not blended with your own faults."
: "In dieser Mischung stammen %(table)s und die zugehörigen Tabellen aus der Ausgabe %(version)s.
  Sie sind nicht mit Ihren eigenen Störungen gemischt."
