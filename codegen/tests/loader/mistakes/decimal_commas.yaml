format: 1
name: meter
registers:
  volts: {address: 0, type: u16, scale: 0,01, max: 500} #~ 0,01
  watts: {address: 1, type: u16, max: 1,000} #~ 1,000
  amps:
    address: 2
    type: u16
    max: 1,000 #~ 1,000
  note: {address: 3, type: u16, doc: Voltage, phase one} #~ phase
