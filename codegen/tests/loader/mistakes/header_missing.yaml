registers: #~ registers #~ registers
  volts: {address: 0, type: u16}
