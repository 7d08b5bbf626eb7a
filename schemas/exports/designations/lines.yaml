# What a line's type name says about it. Each entry is `component/subtype` with regular expressions
# for the name in lower case. A match starts where no letter precedes it, or after a count ("3x").
# The first group with a match decides; two different matches within it mean "cannot tell".

# German cable codes: N (to the standard), A (aluminium conductor), then the insulation. Paper has
# no letter of its own, so the metal sheath K or KL follows, perhaps after H (screened cores) or
# E (a sheath for each core). What comes later describes screen and jacket, and does not matter.
- cable/xlpe:
    - 'n\)?[ -]?a?2x(?!\d{2})'  # NA2XS2Y, N2XS(FL)2Y, (N)A2XSY; "N 2x240" is a count
    - 'a?2x(s|y|\(f)'  # A2XS(FL)2Y
  cable/pe:
    - 'n\)?[ -]?a?2y'  # NA2YSY
    - 'a?2y(s|h)'  # A2YHCY
  cable/pvc:
    - 'na?y(y|s|c|f|k|hs|2y)'  # NAYY, NYSEY, NAYCWY, NYFGY
  cable/paper:
    - 'na?h?e?k(e?b|l[de]|r[ay]|f[agy]|y|2y|a(?![a-z]))'  # NAKBA, NEKEBA, NHKBA, NAKLEY, NKY
  cable/oil:
    - 'n(ö|oe?)a?k(u|l|d)'  # NÖKUDEY, NÖAKLDEY
  cable/other:
    - 'nia?(vfst|kl)'  # gas-filled: NIVFSt2Y
    - 'npa?kd'  # under outer gas pressure: NPKDvFSt2Y
  overhead_line/all:
    - '\d+[-_ ]al[1-7](?![\d.,])'  # EN 50182: 94-AL1/15-ST1A, 70-AL3
    - 'al[-_/ ]?st(?![a-z])'  # Al/St 95/15
    - '(acsr|aaac|aac|aldrey)(?![a-z])'

# The insulation in words.
- cable/xlpe: ['(xlpe|vpe)(?![a-z])']
  cable/paper: ['(pilc|papier|paper|masse)(kabel|(?![a-z]))', 'papiermasse']
  cable/oil: ['(öl|oel)-?kabel']
  cable/pe: ['pe-?kabel']
  cable/pvc: ['pvc-?kabel']
  overhead_line/all: ['freileitung', 'overhead', 'ohl(?![a-z])']

- cable/all: ['(erd)?kabel', 'cable']
