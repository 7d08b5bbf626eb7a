# The German for the assumptions that the converter writes into study.yaml.
? "Switching takes %(remote)s min by remote control and %(manual)s min by hand. Only the sources
  are under remote control"
: "Das Schalten dauert ferngesteuert %(remote)s min und von Hand %(manual)s min. Nur die
  Einspeisungen sind ferngesteuert"
? "The file does not state the neutral. It is assumed to be compensated, as in most German
  networks"
: "Der Sternpunkt ist kompensiert, wie in den meisten deutschen Netzen; die Datei sagt nichts
  dazu"
? "The sources are the busbars that feed the medium voltage. They never fail, and neither does the
  grid above them"
: "Einspeisungen liegen dort, wo die Mittelspannung gespeist wird. Sie und alles darüber fallen
  nie aus"
? "Switches of type CB are breakers that trip selectively. The others never trip"
: "Schalter vom Typ CB sind Leistungsschalter und lösen selektiv aus. Die übrigen lösen nie aus"
Sources without a branch are left out: Einspeisungen ohne Zweig entfallen
? "Faults on the feeders do not interrupt a load at a source, so these loads lower the indices"
: "Lasten an einer Einspeisung bleiben von den Störungen ihrer Abgänge verschont und senken so die
  Kenngrößen"
? "A line can carry its max_i_ka, and a load's peak is its apparent power × scaling"
: "Eine Leitung trägt ihr max_i_ka, und die Spitze einer Last ist ihre Scheinleistung × scaling"
? "Stations are of the kind '%(kind)s', with a bay for each line and transformer, and one for the
  loads at their busbar"
: "Die Stationen sind von der Art „%(kind)s“, mit einem Schaltfeld je Leitung und Transformator
  und einem für die Lasten an der Sammelschiene"
Branches without supply are left out: Zweige ohne Versorgung entfallen
? "These names in --types match no element that is in service"
: "--types nennt, was im Modell nicht in Betrieb ist"
? "The lines of %(kv)s kV take the release's values for %(class_kv)s kV"
: "Die Leitungen mit %(kv)s kV erhalten die Werte der Ausgabe für %(class_kv)s kV"
? "These lines are open at both ends. They are treated as ties that never fail"
: "Diese sind an beiden Enden offen und gelten als Verbindungen mit einem offenen Ende, die nie
  ausfallen"
? "These branches start at a source without a breaker, so a breaker is added"
: "Diese gehen ohne Leistungsschalter von einer Einspeisung ab und erhalten einen"
? "A switch is added to each line end that has none"
: "Leitungen ohne Schalter an einem Ende erhalten einen"
? "Lines without a switch at each end cannot be isolated there, so loads wait for the repair. If
  the real stations have switches, convert with --line-switches. These lines have no switch at one
  end or both"
: "Leitungen lassen sich an einem Ende ohne Schalter nicht freischalten, sodass Lasten auf die
  Reparatur warten. Haben die wirklichen Stationen Schalter, wandeln Sie mit --line-switches um.
  Diesen Leitungen fehlt an einem oder beiden Enden der Schalter"
? "A fuse is added to station transformers without a breaker"
: "Ortsnetztransformatoren ohne Leistungsschalter erhalten eine Sicherung"
? "Couplings between busbars and series impedances never fail"
: "Kupplungen zwischen Sammelschienen und Längsimpedanzen fallen nie aus"
? "Parallel systems trip together, so their lengths or pieces are added up"
: "Parallele Systeme lösen gemeinsam aus; ihre Mengen werden addiert"
? "The file's own failure rates and repair times are used instead of the release's"
: "Die Ausfallhäufigkeiten und Reparaturdauern der Datei gehen denen der Ausgabe vor"
? "These branches have no rating, so they do not limit a back-feed"
: "Ohne Bemessungswert begrenzen diese die Wiederversorgung nicht"
? "Lines of an unknown type are treated as cables"
: "Leitungen, deren Typ ihre Art nicht erkennen lässt, gelten als Kabel"
'''%(type)s'' is %(kind)s': „%(type)s“ gilt als %(kind)s
? "Low-voltage loads are assigned to their station transformers, in proportion to the ratings"
: "Lasten der Niederspannung zählen an ihren Ortsnetztransformatoren, nach deren
  Bemessungsleistung"
The low-voltage network never fails: Das Niederspannungsnetz fällt nie aus
? "A meshed low-voltage network does not supply the loads of a failed transformer"
: "Ein vermaschtes Niederspannungsnetz ersetzt keinen Transformator"
? "A load's installed kVA is its sn_mva, or else its unscaled apparent power"
: "Die installierte Leistung einer Last ist ihr sn_mva, sonst ihre unskalierte Scheinleistung"
? "The converted network does not supply the loads at these buses, so they are left out"
: "Das umgewandelte Netz versorgt die Lasten an diesen Knoten nicht, daher entfallen sie"
? "The mean load is the active power × scaling. If that is a peak, the energy is overstated"
: "Die mittlere Last ist die Wirkleistung × scaling. Ist das eine Spitze, wird die Energie
  überschätzt"
? "The file has no customer counts, so SAIFI, SAIDI and CAIDI are blank"
: "Die Datei enthält keine Kundenzahlen. Deshalb bleiben SAIFI, SAIDI und CAIDI leer"
? "The loads at these buses have no customer count, so 0 customers are assumed"
: "Die Lasten an diesen Knoten haben keine Kundenzahl und zählen mit 0 Kunden"
? "The elements of these tables neither supply loads during an outage nor change the load"
: "Diese halten weder die Versorgung aufrecht, noch ändern sie die Last"
? "The loads at these buses are negative or blank, so they are left out"
: "Die Lasten an diesen Knoten sind negativ oder leer und entfallen"
These tables are left out: Diese Tabellen entfallen
These columns are not read: Diese Spalten werden nicht gelesen
? "Elements that are out of service are left out, and cannot serve as ties"
: "Was außer Betrieb ist, entfällt und kann nicht zur Wiederversorgung dienen"
