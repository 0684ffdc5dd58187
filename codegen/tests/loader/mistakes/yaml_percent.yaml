format: 1
name: meter
registers:
  level: {address: 0, type: u16, unit: %} #~ %
