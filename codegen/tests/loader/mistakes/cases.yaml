format: 1
name: meter
registers:
  input: {address: 0, type: u16, enum: {0: volts, 1: amps, 64: ohms}}
  alone: {address: 1, type: u16, enum_by: input} #~ enum_by
  blind: {address: 2, type: u16, cases: [{when: volts, enum: {0: low}}]} #~ cases
  range:
    address: 3
    type: u16
    enum_by: input
    cases:
      - {when: volts, enum: {0: off, 1: low}}
      - {when: [volts, amsp, ohms], enum: {0: off}} #~ volts #~ amsp #~ ohms
      - {when: [], enum: {0: never}} #~ []
      - {enum: {0: whenever}} #~ {enum
