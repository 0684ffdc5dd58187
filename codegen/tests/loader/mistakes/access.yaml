format: 1
name: meter
protocol: {functions: [3, 4], max_read: 1, word_order: high_first}
registers:
  level:    {address: 0, type: u16, table: input, access: rw} #~ rw
  setpoint: {address: 0, type: u16, access: rw} #~ setpoint
  relay:    {address: 0, table: coil} #~ relay
  energy:   {address: 2, type: u32} #~ energy
  events:   {address: 4, type: u16, clears_on_read: true, access: rw} #~ rw
  inputs:
    table: discrete
    access: w #~ w
    registers:
      door: {address: 0} #~ door
commands:
  reset: {coil: 5} #~ reset
