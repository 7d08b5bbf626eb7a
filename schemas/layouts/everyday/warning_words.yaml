# Words which show that a skipped column, a title or a footnote changes what the rows mean.
# Each list holds regular expressions. They see text in lower case with ae, oe, ue and ss for
# ä, ö, ü and ß. In a header they also see no spaces or signs. A list whose name ends in `_of_stock`
# is for tables of equipment only, and one that ends in `_of_events` for tables of events only.

# A header of counts is made of `count`, `counted` and `filler` alone, such as 'Anzahl der Schäden'.
# 'Anzahl Monteure' counts something else.
count: [anzahl, anz, zahl, stueck, stck, stk, menge, haeufigkeit, faelle, faktor, multiplikator, count, cnt,
  quantity, qty, '^n', numberof, noof, '^num', occurrences, multiplicity, multiplier, factor, pieces, pcs, freq, wiederholungen,
  repeats]
# These may also head a running number or a mass, so their cells must look like counts too.
weak_count: ['', number, 'no', weight, gewicht(ung)?, frequency]
count_of_events: [frequency, vorkommnisse, stoerungen, schaeden, ausfaelle, ereignisse, unterbrechungen, faults, failures,
  events, incidents, outages, interruptions, damages, repairs, breaks]
count_of_stock: [units, items, assets, parallel]
counted: [zeilen, 'rows?', 'records?', datensaetze, fall, 'cases?']
counted_of_events: ['stoer(ungs?)?', schadens?, fehler, fehlerorte, ausfall, ereignis, 'meldung(en|s)?', 'unterbrechungs?',
  'reparatur(en)?', vorfaelle, fault, failure, event, incident, outage, interruption, damage, repair]
counted_of_stock: [betriebsmittel, 'anlagen?', 'geraete?', 'objekte?', 'komponenten?', '(leistungs|last|trenn)?schalter',
  'trafos?', transformatoren, systeme, stromkreise, kabel, 'parallele?r?', unit, item, asset, 'components?',
  '(circuit)?breakers?', 'transformers?', 'circuits?', 'cables?', equipment]
filler: [der, von, nummer, nr, id, 'gleich(artig)?er?', gesamt, total, of, identical, similar]

# These withdraw a record at the start of a cell, or anywhere in a short one.
withdrawal: ['storn\w*', 'cancel\w*', zurueckgezogen, withdrawn, 'du[bp]l(ette|ikat|icated?)', 'doppel(meldung|erfassung|eintrag)',
  'doppelt (erfasst|gemeldet)', fehlmeldung, fehleingabe, 'loesch(vormerkung|vermerk|kennzeichen)', loevm, loekz, lvorm, dlfl,
  annulliert, widerrufen, retracted, revoked, 'nicht (werten|zaehlen|beruecksichtigen)', 'do not count', 'did not proceed']
# These do so only as a whole cell. 'Brand gelöscht' is a remark.
withdrawn: [geloescht, deleted, ungueltig, invalid, 'void(ed)?', verworfen, abgelehnt, rejected, abgesagt, 'entf(allen|aellt)',
  gestrichen, ueberholt, veraltet, superseded, obsolete, doppelt, 'test(daten|meldung|fall)?', fehlalarm, 'false alarm',
  'nicht ?(durchgefuehrt|ausgefuehrt|relevant)', 'called off', entwurf, draft, 'excluded?', ausgeschlossen, 'ignored?']
withdrawn_of_stock: [stillgelegt, 'ausser ?betrieb', ausgebaut, demontiert, 'zurueck ?gebaut', rueckgebaut, abgebaut, verschrottet,
  'tot(gelegt)?', inaktiv, geplant, '(in )?planung', 'im bau', projektiert, abandoned, 'out ?of ?service', retired, removed,
  decommissioned, scrapped, inactive, planned, proposed, 'under construction']
# Under such a header those words mean something else: 'gelöscht' is a neutral treatment too.
not_about_record: [sternpunkt, erdung, netzform, neutral, massnahme, measure, ursache, cause, anlass]
# A row counts only if it has a yes under such a header.
valid: [gueltig, valid, aktuell, current, latest, '(statistik|melde)?relevant', werten, '(zaehlt|relevant)?(fuer|in)?statistik', zaehlt, 'included?']
valid_of_events: [durchgefuehrt, ausgefuehrt, stattgefunden]
valid_of_stock: [aktiv, active, inbetrieb, inservice]

# Each operator has its own words and codes for a status. So under such a header every value is
# doubted, except the most frequent one and those that begin with a `harmless` word.
status: ['(system|anwender|meldungs|auftrags|bearbeitungs|betriebs|anlagen|equipment|objekt|satz|record|job|ticket|asset|outage|event|lifecycle)?status(code|kz|id)?',
  '(record|job|ticket|asset)state', lebenszyklus, lifecycle, betriebszustand]
harmless: [offen, neu, erfasst, gemeldet, 'in (arbeit|bearbeitung|pruefung|betrieb|progress|service|use)', laufend, geprueft, freigegeben,
  bestaetigt, erledigt, behoben, beendet, fertig, '(technisch )?(ab)?geschlossen', abgerechnet, archiviert, repariert, bestand, eingebaut,
  aktiv, gueltig, ok, open, new, reported, pending, assigned, checked, approved, confirmed, '(repair )?completed?', done, resolved,
  restored, repaired, finished, closed, final, archived, existing, installed, active, valid, mofn, miar, mmab]

# Networks of another kind, in a column whose header is one of `sector`.
sector: [sparte, medium, sector, utilitytype]
other_sector: ['(erd)?gas', '(trink|ab)?wasser', '(fern|nah)?waerme', water, heat, 'district heating']

# Headers of columns that distinguish the versions of a record, or the dates of a stock. Amounts that
# differ in a `snapshot` are never added up. With the others they are, and that is a doubt.
snapshot: ['(daten)?stand(vom|am)?', stichtag, '(berichts)?monat', quartal, halbjahr, month, quarter, 'asof.*', datum, date,
  version, 'export.*', 'abzug.*', '(geaendert|aktualisiert|updated|modified).*']
version: ['.*version.*', 'revisions?(nr|nummer|no|number|stand)?', '(rev|vers?)(nr|no)?', fassung, nachtrag, 'korrektur(nr)?', 'aenderungs(index|nr|nummer|stand)']
edition: ['(bearbeitungs|melde)stand', 'last(updated?|modified|changed?).*', '(letzte)?aenderung(sdatum)?', 'meldungs(art|typ|status)',
  'report(type|status)', lieferung, wertart, 's[cz]enario', gueltigab, validfrom, bestandsstichtag, '(berichts|bestands|melde|erhebungs|kalender|geschaefts|stich|bezugs)?jahr',
  '(report|reporting|fiscal|calendar|stock)?year']
# Under any header, these mark a version where another row has the same record.
provisional: [alt, vorlaeufig, erstmeldung, plan, soll, prognose, old, initial, preliminary, provisional, budget, forecast]

unit: ['einh(eit)?', unit, uom, '^(b|basis|mengen)?meh?$', meins, waehr, currency, '^dim']

# Beside 'Summe' and the like, these mark a total where its parts are next to it.
total: ['\*+', 'alle?( \w+)?', 'gesamt\S*( \w+)?', 'sammel\w+', 'kopf(satz)?', 'totals? .*', overall, 'aggregated?', combined, zusammen, 'davon\b.*', 'of which.*']

# Beside a column for each build year, these head the stock of no known year.
unknown_year: ['.*(unbekannt|unknown).*', 'ohne.*', ka, na, leer, blank, '0+', aelter, frueher, older, earlier, sonstige, rest]
