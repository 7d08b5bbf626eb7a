# What a disturbance of type `other` counts as. The first rule that fits decides.
# `init` copies these into a workspace's settings, where a steward can edit them.
- {effect: protection_trip, becomes: EAS}
- {effect: manual_immediate, becomes: UHA}
- {effect: manual_delayed, becomes: VHA}
- {effect: no_switching, fault_type: earth_fault, neutral: [isolated, compensated], becomes: E1P}
