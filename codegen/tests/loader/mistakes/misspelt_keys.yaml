format: 1
name: meter
protocl: {word_ordr: low_first} #~ protocl #~ word_ordr
max_read: 10 #~ max_read
tpyes: #~ tpyes
  volts: {type: u32}
registers:
  a: {adress: 0, type: volts} #~ adress
  b: {address: 2, Type: u16} #~ Type
  c: {address: 2, tabel: input, type: u16} #~ tabel
  d: {address: 3, table: inptu, type: u16} #~ inptu
  e: {address:3, type: u16} #~ address:3
  f: {address: 4, type: u16, description: Flow, colour: red} #~ description #~ colour
  g: {address: 5, type: u16, access: all} #~ all
