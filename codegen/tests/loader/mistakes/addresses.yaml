format: 1
name: meter
protocol: {word_order: high_first}
types:
  pair: {registers: {a: {offset: 0, type: u16}, b: {offset: 1, type: u16}}} #~ b: #~ b:
registers:
  beyond:  {address: 65536, type: u16} #~ 65536
  wide:    {address: 65535, type: u32} #~ wide
  many:    {address: 60000, type: u16, count: 6000} #~ 6000}
  huge:    {address: 1, type: u16, count: 4000000000} #~ 4000000000
  last:    {address: 65535, type: pair}
  again:   {address: 65535, type: pair, table: input}
  bare_hex: {address: 01E2, type: u16} #~ 01E2
  grouped: {address: 1.000, type: u16} #~ 1.000
  modicon: {address: 400001, type: u16} #~ 400001
  nowhere: {type: u16} #~ nowhere
  both:    {address: 2, offset: -40, type: u16} #~ offset
  loose:   {offset: 3, type: u16} #~ offset
  adrift:  {type: pair} #~ adrift
  fixed:   {address: 9, count: 2, registers: {a: {address: 9, type: u16}}} #~ address: 9, type
