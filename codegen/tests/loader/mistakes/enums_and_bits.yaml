format: 1
name: meter
protocol: {word_order: high_first}
registers:
  mode:     {address: 0, type: u8, enum: {0: off, 256: on}, default: on} #~ 256
  backward: {address: 1, type: u16, enum: {off: 0}} #~ off
  empty:    {address: 2, type: u16, enum: {}} #~ {}
  baud:     {address: 3, type: u16, enum: {0: 1, 1: 2}} #~ 1, 1
  scaled:   {address: 4, type: u16, enum: {0: off}, scale: 2} #~ scale:
  status:   {address: 5, type: u16, bits: {pump: 16, fan: 3, stage: 2-4}} #~ 16, fan #~ stage
  masks:    {address: 6, type: u16, bits: {pump: 0x04}} #~ 0x04
  narrow:   {address: 7, type: u16, bits: {speed: {bit: 0-1, enum: {4: fast}}}} #~ 4:
  outputs:  {address: 8, type: u16, bits: {a: {bit: 0-1, enable: 8}, b: {doc: Relay}}} #~ a: #~ b:
  digits:   {address: 9, type: u16, encoding: bcd, bits: {a: 0}} #~ bits
  long:     {address: 10, type: u64, enum: {0: off}} #~ enum
  no_bits:  {address: 14, type: u16, bits: {}} #~ {}
  follows:  {address: 15, type: u16, decimals: status.pump}
