format: 1
name: meter
registers:
  volts: {address: 105, type: u16}
window: {address: 100, slots: 8, table_address: 104} #~ window #~ window
