format: 1
name: meter
protocol: {word_order: high_first}
registers:
  short:  {address: 0, type: u32, count: 4, stride: 1} #~ 1}
  single: {address: 10, type: u16, stride: 2} #~ stride
  twice:  {address: 20, type: u16, count: 2, stride: 1, stride_bytes: 2} #~ stride_bytes
  bytes:  {address: 30, type: u8, count: 2, stride_bytes: 1} #~ stride_bytes
  none:   {address: 40, type: u16, count: 0} #~ 0}
  gap:    {address: 50, type: reserved, count: 2, in_use: single} #~ in_use
