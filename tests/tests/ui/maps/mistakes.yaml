format: 1
name: mistakes
registers:
  supply:   {address: 0x10, type: u16, scael: 0.1}
  setpoint: {address: 0x11, type: i16}
  status:   {address: 0x11, type: u16}
