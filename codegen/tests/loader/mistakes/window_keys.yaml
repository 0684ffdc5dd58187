format: 1
name: meter
registers:
  volts: {address: 0, type: u16}
window: {entry: u8, slots: 0, max_address: 256} #~ window #~ 0, #~ 256
