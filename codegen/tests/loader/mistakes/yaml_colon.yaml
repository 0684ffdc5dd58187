format: 1
name: meter
registers:
  volts:
    address: 0
    type: u16
    doc: Range: 0 to 10 #~ : 0
