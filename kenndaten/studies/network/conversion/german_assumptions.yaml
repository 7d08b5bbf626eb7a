# The German for the assumptions that the converter writes into study.yaml.
? "Switching takes %(remote)s min by remote control and %(manual)s min by hand. Only the sources
  are under remote control"
: "Das Schalten dauert ferngesteuert %(remote)s min und von Hand %(manual)s min. Nur die
  Einspeisungen sind ferngesteuert"
? "The neutral is compensated, as in most German networks; the file does not say"
: "Der Sternpunkt ist kompensiert, wie in den meisten deutschen Netzen; die Datei sagt nichts
  dazu"
? "Sources are where the medium voltage is fed. They and all above them never fail"
: "Einspeisungen liegen dort, wo die Mittelspannung gespeist wird. Sie und alles darüber fallen
  nie aus"
? "Switches of type CB are breakers that trip selectively. The others never trip"
: "Schalter vom Typ CB sind Leistungsschalter und lösen selektiv aus. Die übrigen lösen nie aus"
Sources without a branch are left out: Einspeisungen ohne Zweig entfallen
? "Loads at a source are spared its feeders' faults, and so lower the indices"
: "Lasten an einer Einspeisung bleiben von den Störungen ihrer Abgänge verschont und senken so die
  Kenngrößen"
? "A line carries its max_i_ka, and a load's peak is its apparent power × scaling"
: "Eine Leitung trägt ihr max_i_ka, und die Spitze einer Last ist ihre Scheinleistung × scaling"
? "Stations are of the kind '%(kind)s', with a bay for each line and transformer, and one for the
  loads at their busbar"
: "Die Stationen sind von der Art „%(kind)s“, mit einem Schaltfeld je Leitung und Transformator
  und einem für die Lasten an der Sammelschiene"
Branches without supply are left out: Zweige ohne Versorgung entfallen
? "--types names what the model does not have in service"
: "--types nennt, was im Modell nicht in Betrieb ist"
? "The lines of %(kv)s kV take the release's values for %(class_kv)s kV"
: "Die Leitungen mit %(kv)s kV erhalten die Werte der Ausgabe für %(class_kv)s kV"
? "Open at both ends, these are ties with one open end that never fail"
: "Diese sind an beiden Enden offen und gelten als Verbindungen mit einem offenen Ende, die nie
  ausfallen"
? "These leave a source without a breaker, and are given one"
: "Diese gehen ohne Leistungsschalter von einer Einspeisung ab und erhalten einen"
? "Lines that lack a switch at an end are given one"
: "Leitungen ohne Schalter an einem Ende erhalten einen"
? "Lines without a switch at each end cannot be isolated there, so loads wait for the repair. If
  the real stations have switches, convert with --line-switches. These lines have no switch at one
  end or both"
: "Leitungen lassen sich an einem Ende ohne Schalter nicht freischalten, sodass Lasten auf die
  Reparatur warten. Haben die wirklichen Stationen Schalter, wandeln Sie mit --line-switches um.
  Diesen Leitungen fehlt an einem oder beiden Enden der Schalter"
? "Station transformers without a breaker are given a fuse"
: "Ortsnetztransformatoren ohne Leistungsschalter erhalten eine Sicherung"
? "Couplings between busbars and series impedances never fail"
: "Kupplungen zwischen Sammelschienen und Längsimpedanzen fallen nie aus"
? "Parallel systems trip together, so their quantities add up"
: "Parallele Systeme lösen gemeinsam aus; ihre Mengen werden addiert"
? "The file's own failure rates and repair times go before the release's"
: "Die Ausfallhäufigkeiten und Reparaturdauern der Datei gehen denen der Ausgabe vor"
? "Without a rating, these set no limit to a back-feed"
: "Ohne Bemessungswert begrenzen diese die Wiederversorgung nicht"
? "Lines whose type does not say what they are count as cables"
: "Leitungen, deren Typ ihre Art nicht erkennen lässt, gelten als Kabel"
'''%(type)s'' is %(kind)s': „%(type)s“ gilt als %(kind)s
? "Low-voltage loads count at their station transformers, by their rating"
: "Lasten der Niederspannung zählen an ihren Ortsnetztransformatoren, nach deren
  Bemessungsleistung"
The low-voltage network never fails: Das Niederspannungsnetz fällt nie aus
? "A meshed low-voltage network does not stand in for a transformer"
: "Ein vermaschtes Niederspannungsnetz ersetzt keinen Transformator"
? "A load's installed kVA is its sn_mva, or else its unscaled apparent power"
: "Die installierte Leistung einer Last ist ihr sn_mva, sonst ihre unskalierte Scheinleistung"
? "Loads that the converted network does not supply are left out, at"
: "Lasten, die das umgewandelte Netz nicht versorgt, entfallen bei"
? "The mean load is the active power × scaling. If that is a peak, the energy is overstated"
: "Die mittlere Last ist die Wirkleistung × scaling. Ist das eine Spitze, wird die Energie
  überschätzt"
? "The file has no customer counts, so SAIFI, SAIDI and CAIDI are blank"
: "Die Datei enthält keine Kundenzahlen. Deshalb bleiben SAIFI, SAIDI und CAIDI leer"
Loads without a customer count have no customers, at: Lasten ohne Kundenzahl haben keine Kunden, bei
? "These neither keep up supply nor change the load"
: "Diese halten weder die Versorgung aufrecht, noch ändern sie die Last"
Loads that are negative or blank are left out, at: Negative oder leere Lasten entfallen bei
These tables are left out: Diese Tabellen entfallen
These columns are not read: Diese Spalten werden nicht gelesen
? "What is out of service is left out, and cannot serve as a tie"
: "Was außer Betrieb ist, entfällt und kann nicht zur Wiederversorgung dienen"
