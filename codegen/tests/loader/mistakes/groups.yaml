format: 1
name: meter
types:
  phase:
    registers:
      volts: {offset: 0, type: u16}
      amps:  {offset: 1, type: u16, optional: true}
  lone: {registers: {level: {offset: 0, type: u16, max: 5, optional: true}}}
registers:
  a: {address: 0, type: phase, without: volts} #~ volts
  b: {address: 10, type: phase, with: {vlots: {access: rw}}} #~ vlots
  c: {address: 20, type: phase, with: {amps: {scale: 2}}} #~ scale
  d: {address: 30, type: phase, unit: V} #~ unit
  e: {address: 40, registers: {}} #~ registers
  f: {address: 50, type: u16, registers: {a: {offset: 0, type: u16}}} #~ registers
  g: {address: 60, type: phase, registers: {a: {offset: 0, type: u16}}} #~ registers
  h: {address: 70, type: lone, without: level} #~ level
  i: {address: 80, type: lone, with: {level: {default: 5}}}
  j: {address: 90, type: lone, with: {level: {default: 6}}} #~ 6}
  k: {address: 100, type: phase, with: {amps: {clears_on_read: true}}} #~ clears_on_read
