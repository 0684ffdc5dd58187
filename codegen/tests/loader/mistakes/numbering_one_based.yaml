format: 1
name: meter
protocol: {numbering: one_based}
registers:
  volts: {address: 0, type: u16} #~ 0
