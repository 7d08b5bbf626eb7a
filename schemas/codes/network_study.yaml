# Code lists of the network study.
branch_device:
  breaker: {label: Leistungsschalter, aliases: [LS], description: "Trips on a fault, and can be switched."}
  fuse: {label: Sicherung, aliases: [HH-Sicherung], description: "Trips on a fault, and is never under remote control."}
  switch: {label: Lasttrennschalter, aliases: [Lastschalter, Trennschalter, Schalter], description: "Can be switched, and never trips."}

branch_end:
  from: {label: Anfang, aliases: [von]}
  to: {label: Ende, aliases: [nach]}
