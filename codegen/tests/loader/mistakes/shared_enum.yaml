format: 1
name: meter
types:
  state: {type: u16, enum: {0: ready, 0xFFFF: absent}}
registers:
  unsigned: {address: 0, type: state}
  signed:   {address: 1, type: i16, enum: state} #~ signed
