format: 1
name: meter
protocol: {numbering: modicon}
registers:
  volts: {address: 20001, type: u16} #~ 20001
  amps:  {address: 30001, type: u16, table: holding} #~ 30001
