# The German for the network study's report and notes. Templates write a percent sign as %%.
? "The first %(shown)s of %(all)s rows. All are in <code>%(file)s</code>."
: "Die ersten %(shown)s von %(all)s Zeilen. Alle stehen in <code>%(file)s</code>."
Assumptions: Annahmen
Network: Netz
? "Supply runs from left to right. Loads are coloured by their time without supply today. Point at
  a node or a branch for its figures."
: "Die Versorgung verläuft von links nach rechts. Die Farbe einer Last zeigt ihre heutige
  Nichtverfügbarkeit. Der Mauszeiger auf einem Knoten oder Zweig zeigt dessen Werte."
source: Einspeisung
breaker: Leistungsschalter
fuse: Sicherung
normally open: offene Trennstelle
remote control today: heute ferngesteuert
limits a back-feed: begrenzt die Wiederversorgung
best to add: am besten nachzurüsten
? "A schematic, not to scale. Closed switches are not drawn. A dashed line joins its two ends, and
  nothing that it crosses."
: "Das Schema ist nicht maßstäblich. Geschlossene Schalter sind nicht gezeichnet. Eine
  gestrichelte Linie verbindet nur ihre beiden Enden."
Failure models: Ausfallmodelle
What each model adds to the indices.: Der Beitrag jedes Modells zu den Kenngrößen.
By failure model: Nach Ausfallmodell
Model: Modell
Back-feed limits: Grenzen der Wiederversorgung
? "These branches limit the back-feed, so that loads must wait. A branch is not listed if a weaker or equal branch nearer to the source is the first limit. So run the study again after you reinforce a branch."
: "Wegen dieser Zweige müssen Lasten warten. Ein Zweig wird nicht genannt, solange ein schwächerer
  oder gleich starker näher an der Einspeisung zuerst begrenzt. Rechnen Sie das Netz deshalb nach
  einer Verstärkung neu."
Branch: Zweig
Capacity: Belastbarkeit
Needed for the next zone: Bedarf für den nächsten Abschnitt
How often: Wie oft
No branch limits a back-feed.: Kein Zweig begrenzt die Wiederversorgung.
Feeders: Abgänge
? "The indices of each feeder's own loads. A feeder is named after its first branch."
: "Die Kenngrößen der Lasten jedes Abgangs. Ein Abgang heißt wie sein erster Zweig."
Feeder: Abgang
Loads: Lasten
Load points: Lastpunkte
Node: Knoten
Frequency: Häufigkeit
Unavailability: Nichtverfügbarkeit
Mean duration: Mittlere Dauer
Branches: Zweige
? "What the failures of each branch add to the indices."
: "Der Beitrag der Ausfälle jedes Zweigs zu den Kenngrößen."
? "What the failures of each branch and station add to the indices."
: "Der Beitrag der Ausfälle jedes Zweigs und jeder Station zu den Kenngrößen."
The largest contributions: Die größten Beiträge
Single outages: Einfachausfälle
Remote control: Fernsteuerung
? "No set was found that improves %(index)s, so none is recommended."
: "Keine Auswahl verbessert %(index)s. Deshalb wird keine empfohlen."
? "With <strong>%(nodes)s</strong> under remote control as well, %(index)s is %(new)s instead of
  %(old)s %(unit)s."
: "Werden auch <strong>%(nodes)s</strong> ferngesteuert, beträgt %(index)s %(new)s statt %(old)s
  %(unit)s."
Every possible set was tried.: Jede mögliche Auswahl wurde gerechnet.
? "There are too many sets to try them all: these are the best that a search found, and a better
  one may exist."
: "Es gibt zu viele Möglichkeiten, um alle zu rechnen. Dies sind die besten, die eine Suche
  gefunden hat; es kann eine bessere geben."
The best sets: Die besten Auswahlen
Rank: Rang
Stations: Stationen
Economics: Wirtschaftlichkeit
? "The set of rank 1, at %(interest)s interest and %(inflation)s inflation. Operation costs
  %(share)s of the investment a year."
: "Die Auswahl auf Rang 1, bei %(interest)s Zins und %(inflation)s Inflation. Der Betrieb kostet
  jährlich %(share)s der Investition."
The benefit is as stated.: Der Nutzen ist vorgegeben.
The benefit follows from the loads' prices.: Der Nutzen folgt aus den Preisen der Lasten.
? "The benefit values a kVA-minute at %(price)s €."
: "Der Nutzen bewertet eine kVA-Minute mit %(price)s €."
? "It grows by %(growth)s a year. Payback leaves out operating costs and interest."
: "Er wächst jährlich um %(growth)s. Die Amortisationszeit enthält weder Betriebskosten noch
  Zinsen."
Lifetime: Nutzungsdauer
Investment: Investition
Benefit: Nutzen
Net present value: Kapitalwert
Payback: Amortisationszeit
It does not pay back within this lifetime.: Lohnt sich in dieser Nutzungsdauer nicht.
Sensitivity, lifetime %(n)s a: Sensitivität, Nutzungsdauer %(n)s a
? "%(years)s simulated years, with random state %(state)s. Only the number of faults varies.
  Storms, uncertain rates and varying outage times would widen the scatter."
: "%(years)s simulierte Jahre mit dem Startwert %(state)s. Nur die Zahl der Störungen schwankt.
  Stürme, unsichere Häufigkeiten und schwankende Aus-Dauern würden die Streuung vergrößern."
How often a year is worse: Wie oft ein Jahr schlechter ausfällt
Index: Kenngröße
Mean: Mittelwert
Standard deviation: Standardabweichung
Median: Median
Repairs: Reparaturen
Maintenance: Instandhaltung
Replacement: Erneuerung
Forecast: Prognose
? "Years 0 to %(last)s, with today's remote control. Costs are summed without discounting, and without a residual value at the end. Equipment with an age takes its rate from a curve, so year 0 can differ from the indices above."
: "Die Jahre 0 bis %(last)s mit der heutigen Fernsteuerung. Die Kosten sind ohne Abzinsung
  summiert, und ein Restwert wird nicht angerechnet. Betriebsmittel mit einem Alter erhalten ihre
  Häufigkeit aus einer Kurve; deshalb kann das Jahr 0 von den Kenngrößen oben abweichen."
Strategy: Strategie
'%(index)s, mean': '%(index)s, Mittel'
'%(index)s, last year': '%(index)s, letztes Jahr'
By kind of equipment: Nach Art des Betriebsmittels
Each year: Alle Jahre
Total, 95 %%: Summe, 95 %%
Single outages a year: Einfachausfälle im Jahr
Interruptions that count: Gezählte Unterbrechungen
all, however brief: alle, auch die kürzesten
those longer than %(n)s min: die über %(n)s min
The release's outage times: Aus-Dauern der Ausgabe
of all disturbances: aus allen Störungen
of disturbances with an interruption: aus Störungen mit Versorgungsunterbrechung
Sources: Einspeisungen
Remote control today: Heute ferngesteuert
only at the sources: nur die Einspeisungen
Switching: Schaltzeit
? "%(remote)s min by remote control, %(manual)s min by hand"
: "%(remote)s min ferngesteuert, %(manual)s min von Hand"
some devices have their own times: einige Geräte haben eigene Zeiten
Effects: Einflüsse
Effect: Einfluss
Counted: Berücksichtigt
Set by: Eingestellt durch
? "Switched off. The real indices are higher because of this effect."
: "Ausgeschaltet. Die wirklichen Kenngrößen sind um diesen Einfluss höher."
? "%(figures)s come from release %(version)s, where the study does not state its own."
: "%(figures)s stammen aus der Ausgabe %(version)s, soweit die Studie keine eigenen angibt."
Taken for %(kv)s kV, %(neutral)s neutral: Verwendet für %(kv)s kV, Sternpunkt %(neutral)s
Component: Komponente
Subtype: Untertyp
Used by: Verwendet von
Rate: Häufigkeit
Probability: Wahrscheinlichkeit
For each: Je
Corrected for trends: Trendbereinigt
Outage time: Aus-Dauer
Number of events: Zugrunde liegende Ereignisse
? "Never counted: planned interruptions, faults above the sources, independent faults that
  overlap, and voltage limits."
: "Nie berücksichtigt: geplante Unterbrechungen, Störungen oberhalb der Einspeisungen, zufällig
  gleichzeitige Störungen und Spannungsgrenzen."
? "Remote switching takes longer than manual switching, so it saves nothing."
: "Das Schalten dauert ferngesteuert länger als von Hand. Die Fernsteuerung spart deshalb nichts."
? "Remote control does not change the time of a device that has its own switching time."
: "Ein Gerät mit eigener Schaltzeit behält diese auch mit Fernsteuerung."
? "These branches are on closed loops. The study assumes that the loops are operated closed, with
  selective protection. If a branch is normally open, set its open_end"
: "Diese Zweige liegen in Maschen und gelten als geschlossen betrieben, mit selektivem Schutz. Ist
  einer normalerweise offen, setzen Sie open_end"
? "The load flow in a closed loop is not calculated, so the capacity of these branches is ignored"
: "Ohne Impedanzen ist der Lastfluss in einer Masche unbekannt. Deshalb setzen diese Zweige keine
  Grenze"
? "These branches are overloaded in normal operation: the peak_kva of their loads is above their
  capacity_kva"
: "Schon im Normalbetrieb liegt die Last (peak_kva) hinter diesen Zweigen über ihrer Belastbarkeit
  (capacity_kva)"
? "Back-feed is not limited: branches have capacity_kva, but no load has peak_kva."
: "Die Wiederversorgung ist nicht begrenzt: Zweige haben capacity_kva, aber keine Last hat
  peak_kva."
? "Back-feed is not limited: loads have peak_kva, but no branch has capacity_kva."
: "Die Wiederversorgung ist nicht begrenzt: Lasten haben peak_kva, aber kein Zweig hat
  capacity_kva."
? "These lines have no length_km, so each counts as one piece"
: "Diese Leitungen haben keine Länge (length_km) und zählen deshalb je als ein Stück"
? "These branches are over %(km)s km long. If the lengths are in metres, name the column 'length
  [m]'"
: "Diese Zweige sind über %(km)s km lang. Falls Meter gemeint sind, nennen Sie die Spalte „Länge
  [m]“"
1 event: 1 Ereignis
'%(n)s events': '%(n)s Ereignissen'
The rate of %(kind)s is based on %(events)s.: Die Häufigkeit von %(kind)s beruht auf %(events)s.
? "So %(kind)s never fails in this study, and adds nothing to UNE."
: "%(kind)s fällt in dieser Studie deshalb nie aus und trägt nichts zu UNE bei."
? "The rate of %(component)s is per piece, so length_km is read as a number of pieces for these
  branches"
: "Die Häufigkeit von %(component)s gilt je Stück. Deshalb zählt length_km als Stückzahl bei"
? "These branches are alone on their route, so they have no common-mode outages"
: "Diese Zweige liegen allein auf ihrer Trasse"
? "There are no standing earth faults (E1P), so MEM adds nothing."
: "Es gibt keine stehenden Erdschlüsse (E1P). Deshalb trägt MEM nichts bei."
? "No two branches have the same route, so COM adds nothing."
: "Keine zwei Zweige haben dieselbe Trasse. Deshalb trägt COM nichts bei."
? "A release has COM figures only for overhead lines. These cables use them too, unless they have
  their own com_rate_per_a"
: "Die COM-Werte einer Ausgabe gelten für Freileitungen. Ohne com_rate_per_a erhalten auch diese
  Kabel sie"
? "With a low-impedance neutral, earth faults trip and are part of UNE. So E1P and MEM take
  nothing from the release."
: "Bei niederohmiger Sternpunkterdung lösen Erdschlüsse aus und gehören zu UNE. E1P und MEM
  übernehmen deshalb nichts aus der Ausgabe."
? "These branches have no %(column)s, so their repair time is used instead"
: "Hier fehlt %(column)s, deshalb gilt stattdessen die Reparaturdauer"
? "These branches have neither a component nor %(column)s, so they add nothing to %(model)s"
: "Ohne Komponente oder %(column)s tragen diese Zweige nichts zu %(model)s bei"
? "Release %(version)s has no %(model)s figure for %(kind)s in this class of network, so these
  branches add nothing to %(model)s"
: "Die Ausgabe %(version)s hat in dieser Netzklasse keinen %(model)s-Wert für %(kind)s. Deshalb
  tragen diese nichts zu %(model)s bei"
? "Release %(version)s has no %(model)s events for %(kind)s in this class of network, so these
  branches add nothing to %(model)s"
: "Die Ausgabe %(version)s hat in dieser Netzklasse keine %(model)s-Ereignisse für %(kind)s.
  Deshalb tragen diese nichts zu %(model)s bei"
? "The release's outage time is too low for %(kinds)s. The longest outages were probably still open
  when the operators delivered."
: "Die Aus-Dauer der Ausgabe ist für %(kinds)s zu niedrig. Die längsten Ausfälle waren bei der
  Meldung der Netzbetreiber vermutlich noch nicht beendet."
? "Release %(version)s has no outage time of disturbances with an interruption for %(kinds)s. The
  outage time of all disturbances is used instead."
: "Die Ausgabe %(version)s hat für %(kinds)s keine Aus-Dauer aus Störungen mit
  Versorgungsunterbrechung. Stattdessen gilt die aller Störungen."
? "These candidates are under remote control already: %(names)s."
: "Diese Kandidaten sind schon ferngesteuert: %(names)s."
1 station: 1 Station
'%(n)s stations': '%(n)s Stationen'
'%(stations)s that was tried': '%(stations)s, die gerechnet wurde,'
? "No set of %(stations)s improves %(objective)s, so none is recommended for remote control."
: "Keine Auswahl von %(stations)s verbessert %(objective)s. Deshalb wird keine zur Fernsteuerung
  empfohlen."
The network, coloured by unavailability: Das Netz, gefärbt nach der Nichtverfügbarkeit
'%(branch)s: %(n)s faults a year': '%(branch)s: %(n)s Störungen im Jahr'
Open at %(node)s: Offen bei %(node)s
Closed onto %(node)s: Geschlossen auf %(node)s
? "%(index)s by kind of equipment: %(strategy)s"
: "%(index)s nach Art des Betriebsmittels: %(strategy)s"
The equipment that adds most: Die Betriebsmittel mit dem größten Beitrag
What each failure model adds: Der Beitrag jedes Ausfallmodells
today: heute
The best sets compared with today: Die besten Auswahlen im Vergleich zu heute
? "Sensitivity of the net present value over %(n)s years"
: "Sensitivität des Kapitalwerts über %(n)s Jahre"
? "The share of years in which a value is exceeded"
: "Der Anteil der Jahre, in denen ein Wert überschritten wird"
'%(label)s by year and strategy': '%(label)s nach Jahr und Strategie'
not stated: nicht angegeben
Years from today: Jahre ab heute
Change of the parameter (%): Änderung des Parameters (%)
Net present value (1,000 €): Kapitalwert (1.000 €)
expected value: Erwartungswert
Years above it (%): Jahre darüber (%)
others: übrige
'%(release)s (no figure was taken from it)': '%(release)s (kein Wert daraus verwendet)'
Network study: Netzstudie
Costs, summed over the years: Kosten, über die Jahre summiert
Costs so far (1,000 €): Bisherige Kosten (1.000 €)
Expected repairs: Erwartete Reparaturkosten
Repairs (1,000 €/a): Reparaturen (1.000 €/a)
Repairs exceeded in 5 % of years: Reparaturkosten, die 5 % der Jahre überschreiten
95 % quantile (1,000 €/a): 95-%-Quantil (1.000 €/a)
'Forecast: %(release)s': 'Prognose: %(release)s'
Reliability: Zuverlässigkeit
? "These effects are switched off, so the real indices are higher: %(effects)s."
: "Ausgeschaltet, deshalb sind die wirklichen Kenngrößen höher: %(effects)s."
faults in stations: Störungen in Stationen
back-feed limits: Grenzen der Wiederversorgung
Rates and repair times: Häufigkeiten und Reparaturdauern
Ageing and damage costs: Alterung und Schadenskosten
Basis: Grundlagen
Source: Einspeisung
Outage cost: Ausfallkosten
Interruptions of the mean customer: Unterbrechungen je Kunde
Time without supply of the mean customer: Nichtverfügbarkeit je Kunde
SAIDI divided by SAIFI: SAIDI geteilt durch SAIFI
Interruptions of the mean installed kVA: Unterbrechungen je installiertem kVA
Time without supply of the mean installed kVA: Nichtverfügbarkeit je installiertem kVA
Energy not supplied: Nicht gelieferte Energie
Cost of outages at the prices of the loads: Kosten der Ausfälle zu den Preisen der Lasten
single outages: Einfachausfälle
deferred outages: verzögerte Handausschaltungen
standing earth faults: stehende Erdschlüsse
multiple earth faults: Mehrfacherdschlüsse
common-mode outages: Common-Mode-Ausfälle
protection that fails to trip: Schutzversager
breakers that fail to open: Leistungsschalterversager
protection that overreaches: Schutzüberfunktion
trips without a fault: spontane Schutzauslösungen
benefit: Nutzen
interest: Zins
inflation: Inflation
growth: Wachstum
operating share: Betriebskosten

# The forecast's notes
"Forecast, %(kind)s: %(note)s": "Prognose, %(kind)s: %(note)s"
? "Forecast: the rates depend on build years, which follow from age_a and the current year,
  %(year)s. State forecast.first_year to keep that year."
: "Prognose: Die Raten hängen vom Baujahr ab, das aus age_a und dem laufenden Jahr %(year)s folgt.
  Mit forecast.first_year bleibt dieses Jahr fest."
? "Forecast: the indices keep today's rates of %(models)s in every year."
: "Prognose: In den Kenngrößen bleiben die heutigen Raten von %(models)s in jedem Jahr gleich."
? "Forecast: the repair costs and their bound leave out the earth faults of %(names)s. To count
  them, add VHA and E1P to failure_models."
: "Prognose: In den Reparaturkosten und ihrer Grenze fehlen die Erdschlüsse von %(names)s. Ergänzen
  Sie VHA und E1P in failure_models, um sie mitzuzählen."
? "Forecast: no branch is a '%(key)s', so that entry has no effect. The kinds are %(names)s."
: "Prognose: Kein Zweig ist ein „%(key)s“, daher bleibt dieser Eintrag ohne Wirkung. Die Arten
  sind %(names)s."
? "by age %(age)s the curve gives over one fault a year per km or piece."
: "Bis zum Alter %(age)s ergibt die Kurve über eine Störung pro Jahr je km oder Stück."
? "these branches have no age_a, so they keep their usual rate and are never replaced: %(names)s."
: "Diese Zweige haben kein age_a. Sie behalten ihre übliche Rate und werden nie ersetzt:
  %(names)s."
? "constant_per_a adds to a curve. There is none, so the usual rate stays."
: "constant_per_a ergänzt eine Kurve. Es gibt keine, daher bleibt die übliche Rate."
? "the scenario changes only curves from a release, so it has no effect here."
: "Das Szenario ändert nur Kurven aus einer Ausgabe und bleibt hier ohne Wirkung."
? "replacement costs nothing, because replacement_eur is not stated."
: "Der Ersatz kostet nichts, weil replacement_eur fehlt."
? "replaced cable stays of this old type. To lay a new type, state a successor such as
  cable/xlpe_new."
: "Ersetztes Kabel behält diese alte Bauart. Für eine neue Bauart bitte einen Nachfolger
  (successor) wie cable/xlpe_new angeben."
? "the curve is based on ages up to %(age)s, and is extrapolated beyond that."
: "Die Kurve beruht auf Altern bis %(age)s und wird darüber hinaus verwendet."
? "the release's rate is too low, because up to %(share)s %% of the damages have no build year and
  are left out of it."
: "Die Rate der Ausgabe ist zu niedrig, weil bis zu %(share)s %% der Schäden kein Baujahr haben
  und darin fehlen."
? "release %(version)s has no %(stream)s rate for it, so that rate counts as 0."
: "Die Ausgabe %(version)s hat dafür keine Rate %(stream)s, daher zählt diese als 0."
? "release %(version)s lists further disturbances that its curves leave out. To count them, state
  constant_per_a: %(rate)s."
: "Die Ausgabe %(version)s nennt weitere Störungen, die in ihren Kurven fehlen. Um sie
  mitzuzählen, bitte constant_per_a: %(rate)s angeben."
? "the rate includes %(rate)s a year from the release's additions, such as joints and
  terminations."
: "Die Rate enthält %(rate)s pro Jahr aus den konstanten Anteilen der Ausgabe, etwa Muffen und
  Endverschlüsse."
