format: 1
name: meter
types:
  volts: {type: u16, scale: 0.1}
  short_hand: u16 #~ short_hand
  never_used: {type: u16, scale: 0} #~ 0}
registers:
  a: {address: 0, type: vlots} #~ vlots
  b: {address: 1, type: unit16} #~ unit16
  c: {address: 2, type: int} #~ int
  d: {address: 3, type: temperature} #~ temperature
  e: {address: 4} #~ e
  f: {address: 5, type: text} #~ f
  g: {address: 6, type: bool, scale: 2} #~ scale
  h: {address: 7, type: u16, table: coil} #~ u16
  i: {address: 8, type: text, length: 3, packing: swapped} #~ swapped
  j: {address: 10, type: short_hand}
  k: {address: 11, type: u16, enum: volts} #~ volts
  l: {address: 12, table: coil, byte: low} #~ byte
  m: #~ m
  n: {address: 20, type: text, length: 4, byte_order: low_first} #~ byte_order
