format: 1
name: meter
protocol: {numbering: plc} #~ plc
registers:
  volts: {address: 400001, type: u16}
  amps:  {address: 400002, type: u16}
