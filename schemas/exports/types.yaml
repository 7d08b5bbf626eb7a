label: Typen
description: What the type names of a network model stand for.
key: [type]
columns:
  type:
    type: text
    required: true
    label: Typ
    aliases: [Typname, std_type, linecode]
    description: A type's name in the model, or one element's, in any letter case.
  component: {description: "`overhead_line`, `cable` or `transformer`."}
  subtype: {codes: [all, subtype], aliases: [Bauart, Unterart], description: Blank means `all`.}
