format: 1
name: meter
registers:
  volts: {address: 40001, type: u16} #~ 40001
  amps:  {address: 40002, type: u16}
