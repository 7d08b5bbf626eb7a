# Columns that several tables share. A table takes one by naming it without a `type`, or by `like`.
operator:
  type: text
  required: true
  label: Netzbetreiber
  aliases: [Betreiber, Unternehmen, VNB]
  description: The operator's name or key.
year:
  type: integer
  required: true
  minimum: 1900
  maximum: 2100
  label: Jahr
  aliases: [Kalenderjahr]
  description: Calendar year.
network:
  type: text
  required: true
  label: Netz
  aliases: [Netzname, Netz-ID, Netzkennung]
  description: The operator's name for a network of one voltage and neutral treatment.
voltage_kv:
  type: number
  unit: kV
  above: 0
  maximum: 1200
  label: Nennspannung
  aliases: [Spannung, Netzspannung]
  description: Nominal voltage.
neutral:
  type: code
  codes: neutral
  label: Sternpunkt
  aliases: [Sternpunkterdung]
  description: Neutral treatment.
component:
  type: code
  codes: component
  required: true
  label: Komponente
  aliases: [Betriebsmittel]
  description: Kind of equipment.
subtype:
  type: code
  codes: subtype
  belongs_to: component
  label: Untertyp
  aliases: [Typ, Bauart, Unterart]
  description: Blank where the operator does not break the component down.
disturbance_id:
  type: text
  label: Störungsnummer
  aliases: [Störungs-ID, Störungsnr]
  description: The operator's number for the disturbance, unique within its year.
start:
  type: datetime
  required: true
  minimum: 1900
  maximum: 2100
  label: Beginn
  description: Local time. If a time zone is stated, it is applied.
cause:
  type: code
  codes: cause
  required: true
  label: Ursache
  aliases: [Anlass]
  description: What caused it.
outage_h:
  type: number
  unit: h
  minimum: 0
  maximum: 87600
  label: Ausfalldauer
  description: Time until the component was available again.
duration_n:
  type: integer
  label: Anzahl Aus-Dauern
  description: The number of outage times behind the mean `duration_h`. With `min_operators` above 1 it can be blank.
duration_low_h:
  type: number
  unit: h
  label: Aus-Dauer unten
  description: Lower 95 % bound of that mean. Blank below 5 times.
duration_high_h:
  type: number
  unit: h
  label: Aus-Dauer oben
  description: The matching upper bound.
level:
  type: code
  codes: level
  required: true
  label: Spannungsebene
  aliases: [Ebene, Netzebene]
  description: Voltage level.
subsystem:
  type: code
  codes: subsystem
  required: true
  label: Teilsystem
  aliases: [Formular]
  description: The part of the network, each with a form of its own.
location:
  type: code
  codes: damage_location
  belongs_to: subsystem
  required: true
  label: Schadensort
  aliases: [Betriebsmittel, Komponente]
  description: The equipment that was damaged.
construction:
  type: code
  belongs_to: location
  label: Konstruktionstyp
  aliases: [Kabeltyp, Material der Masten, Kabeltyp / Konstruktionstyp, Untertyp]
  description: The type of a cable, the material of an overhead line's poles, otherwise the construction.
build_year:
  type: integer
  minimum: 1850
  maximum: 2100
  label: Baujahr
  aliases: [Einbaujahr, Verlegejahr, Errichtungsjahr, Verlegejahr / Einbaujahr]
  description: When it was built, laid or erected. 1762 stands for an estimated 1962.
asset_id:
  type: text
  label: Betriebsmittelnummer
  aliases: [Betriebsmittel-ID, Anlagennummer, Equipmentnummer]
  description: The number of the asset in `equipment`.
item_location:
  type: code
  codes: [all, damage_location]
  label: Schadensort
  description: The equipment. Overhead lines are one item, with `all`.
item_subtype:
  type: code
  codes: [all, cable_type, xlpe_generation, pole_material, construction, switch_drive, other_construction]
  label: Untertyp
  description: "`all` is all subtypes together."
stream:
  type: code
  codes: [main_stream, further_stream]
  label: Schadensart
  description: Which damages are counted.
# Columns of the warehouse's views.
company:
  type: text
  description: The operator, or the one that it has merged into. `min_operators` counts these.
list_year:
  type: integer
  description: The `year` of the equipment list that is used.
is_gone:
  type: boolean
  description: Whether the stock comes from an equipment list in which the named asset was not in service. Such a fault counts in no rate.
left_out_reason:
  type: text
  description: Why the row does not count; null where it does. `quality` has it as `left_out_…`.
file:
  type: text
  description: The file that the row came from, by its name in the inbox.
sheet:
  type: text
  description: The sheet, if the file is a workbook.
row:
  type: integer
  description: The row's number in the file or sheet, as a spreadsheet shows it.
source:
  type: integer
  description: Where the row came from. See the table `sources`.
source_row:
  type: integer
  description: The row's number in the file or sheet, as a spreadsheet shows it.
