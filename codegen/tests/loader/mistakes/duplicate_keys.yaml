format: 1
name: meter
protocol:
  exceptions: {8: locked, 0x08: busy} #~ 0x08
registers:
  volts: {address: 0, type: u16}
  volts: {address: 1, type: u16} #~ volts
  amps:  {address: 2, type: u16, type: i16} #~ type: i16
  mode:  {address: 3, type: u16, enum: {1: on, 0x01: off}} #~ 0x01
