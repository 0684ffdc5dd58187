format: 1
name: meter
registers:
  energy: {address: 0, type: u32} #~ energy
  power:  {address: 2, type: f32}
