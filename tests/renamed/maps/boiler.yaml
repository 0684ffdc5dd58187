format: 1
name: boiler
protocol: {functions: [3, 6, 16], word_order: low_first}
types:
  mode: {type: u8, enum: {0: off, 1: heating, 2: cooling}}
  alarm:
    registers:
      enabled:   {offset: 0, byte: high, type: bool}
      mode:      {offset: 0, byte: low, type: mode}
      threshold: {offset: 1, type: f32, unit: °C, min: -50, max: 400}
registers:
  supply:   {address: 0x10, type: u32, scale: 0.01, unit: V}
  setpoint: {address: 0x12, type: i16, scale: 0.1, unit: °C, access: rw, min: 5, max: 90}
  status:   {address: 0x13, type: u16, bits: {burner: 0, pump: 1, stage: 4-6}}
  label:    {address: 0x14, type: text, length: 8, access: rw}
  outputs:  {address: 0x18, type: u16, access: rw, bits: {fan: 0, valve: 1}}
  alarms:   {address: 0x20, type: alarm, count: 4, stride: 3, access: rw}
  used:     {address: 0x30, type: u16, max: 3}
  history:  {address: 0x31, type: u16, count: 3, in_use: used}
  password: {address: 0x40, type: u16, access: w}
  keys:     {address: 0x41, type: u16, access: w, bits: {up: 0, down: 1}}
  totals:
    address: 0x50
    registers:
      starts: {offset: 0, type: u16}
      hours:  {offset: 1, type: u16}
commands:
  restart: {address: 0x60, code: 1}
