format: 1
name: meter
protocol: {word_order: high_first}
types:
  phase:
    registers:
      volts: {offset: 0, type: u32}
      amps:  {offset: 2, type: u32}
registers:
  energy: {address: 0, type: u32}
  power:  {address: 1, type: u16} #~ power
  halves: {address: 0, type: u16, count: 2, overlaps: true}
  l1: {address: 10, type: phase}
  l2: {address: 12, type: phase} #~ l2
  l3: {address: 20, type: phase}
  l4: {address: 22, type: phase} #~ l4
  gap:   {address: 30, type: reserved, count: 4}
  state: {address: 33, type: u16} #~ state
  events: {address: 40, byte: high, type: u8, clears_on_read: true}
  mode:   {address: 40, byte: low, type: u8} #~ mode
  first: &block {address: 50, registers: {a: {offset: 0, type: u32}}}
  second: {<<: *block, address: 51} #~ second
  relay: {address: 0, table: coil}
  scaled_wrongly: {address: 60, type: u16, scale: 0} #~ 0}
  still_found:    {address: 60, type: u16} #~ still_found
