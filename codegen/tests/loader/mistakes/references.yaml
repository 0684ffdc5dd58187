format: 1
name: meter
registers:
  point:  {address: 0, type: u16}
  scaled: {address: 1, type: u16, scale: 0.1}
  broken: {address: x, type: u16} #~ x
  a: {address: 2, type: u16, decimals: piont} #~ piont
  b: {address: 3, type: u16, decimals: 2} #~ 2}
  c: {address: 4, type: u16, decimals: scaled} #~ scaled
  d: {address: 5, type: u16, decimals: broken}
  e: {address: 6, type: u16, decimals: e} #~ e}
  list: {address: 10, type: u16, count: 50, exponent: power, in_use: used} #~ power #~ used
