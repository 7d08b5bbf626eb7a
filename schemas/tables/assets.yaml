label: Lebensdauern
description: One row for each asset, with the ages between which it was observed.
order: 80
key: [operator, asset_id]
delivered_per: [operator]
columns:
  operator:
  asset_id:
    type: text
    required: true
    label: Betriebsmittelnummer
    aliases: [Betriebsmittel-ID, Anlagennummer, Equipmentnummer]
    description: The operator's number for the asset.
  subsystem:
  location: {codes: [damage_location, all], description: The kind of equipment.}
  subtype:
    like: construction
    codes: [cable_type, xlpe_generation, pole_material, construction, switch_drive, other_construction]
  entry_age:
    type: number
    required: true
    unit: a
    minimum: 0
    maximum: 200
    label: Eintrittsalter
    aliases: [Alter bei Beobachtungsbeginn]
    description: Age when observation began; 0 if it was observed from new.
  exit_age:
    type: number
    required: true
    unit: a
    minimum: 0
    maximum: 200
    label: Austrittsalter
    aliases: [Alter bei Beobachtungsende]
    description: Age when it failed, or when observation ended.
  failed:
    type: boolean
    required: true
    label: ausgefallen
    description: Whether its life ended at exit_age.
rules:
  - {column: exit_age, after: entry_age, reason: exit_not_after_entry}
