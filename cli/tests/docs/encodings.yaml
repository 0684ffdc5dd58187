format: 1
name: encodings
title: Every encoding
protocol: {functions: [1, 2, 3, 4, 6, 15, 16], word_order: high_first, numbering: one_based, max_gap: 2}

types:
  numbers:
    registers:
      u16: {offset: 0, type: u16}
      i16: {offset: 1, type: i16}
      u32: {offset: 2, type: u32}
      i32: {offset: 4, type: i32}
      u48: {offset: 6, type: u48}
      i48: {offset: 9, type: i48}
      u64: {offset: 12, type: u64}
      i64: {offset: 16, type: i64}
      f16: {offset: 20, type: f16}
      f32: {offset: 21, type: f32}
      f64: {offset: 23, type: f64}
      bcd16: {offset: 27, type: u16, encoding: bcd}
      bcd64: {offset: 28, type: u64, encoding: bcd}
      sign16: {offset: 32, type: i16, encoding: sign_magnitude}
      sign64: {offset: 33, type: i64, encoding: sign_magnitude}
      myriads: {offset: 37, type: u48, encoding: base10000}
      signed_myriads: {offset: 40, type: i32, encoding: base10000}
      ip: {offset: 42, type: ipv4}
      time: {offset: 44, type: timestamp}
      version: {offset: 46, type: version}
      flag: {offset: 47, type: bool}
      marked: {offset: 48, type: i32, not_available: 0x80000000, special: {0x7FFFFFFF: over_range}}
      wide_bits: {offset: 50, type: u64, bits: {top: 63, middle: 4-59, low: 0}}

registers:
  abcd: {address: 1, type: numbers}
  cdab: {address: 61, type: numbers, word_order: low_first}
  badc: {address: 121, type: numbers, byte_order: low_first}
  dcba: {address: 181, type: numbers, word_order: low_first, byte_order: low_first, table: input}

  small:
    address: 301
    registers:
      high: {offset: 0, byte: high, type: i8}
      low: {offset: 0, type: u8, encoding: bcd}
      letter: {offset: 1, byte: high, type: letter}
      flag: {offset: 1, byte: low, type: bool}
      digits: {offset: 2, byte: low, type: digits, length: 5, sign_digit: true, count: 3}
      long_digits: {offset: 10, type: digits, length: 18}

  texts:
    address: 331
    registers:
      natural: {offset: 0, type: text, length: 5, not_available: empty}
      swapped: {offset: 3, type: text, length: 6, packing: swapped, padding: space}
      low_bytes: {offset: 6, type: text, length: 3, packing: low_bytes}
      high_bytes: {offset: 9, type: text, length: 3, packing: high_bytes, padding: space}
      raw: {offset: 12, type: bytes, length: 4, not_available: empty}
      mac: {offset: 14, type: mac, packing: swapped}
      ip: {offset: 17, type: ipv6}

  scaled:
    address: 401
    access: rw
    registers:
      probe: {offset: 0, type: u16, scale: 0.1, add: -40, unit: °C, min: -40, max: 120, special: {0xFFFE: over_range}, not_available: [0xFFFF, 0x8000]}
      inverse: {offset: 1, type: i16, scale: -0.25, step: 0.5}
      energy: {offset: 2, type: u64, scale: 0.001, unit: kWh, max: 9007199254740.993}
      kilo: {offset: 6, type: f32, scale: 1000, unit: W, not_available: nan}
      kelvin: {offset: 8, type: f32, scale: 0.5, add: 273.15, unit: K, special: {200001: released}}
      precise: {offset: 10, type: f64, scale: 0.123456789, add: 1}
      point: {offset: 14, type: u16, max: 4}
      display: {offset: 15, type: i16, decimals: point, raw_min: -1999, raw_max: 9999}
      float_display: {offset: 16, type: f32, decimals: point}
      packed: {offset: 18, type: i16, decimals: control.places}

  strings:
    address: 451
    count: 2
    doc: Each has its own exponent
    registers:
      factor: {offset: 0, type: i16, not_available: 0x8000}
      power: {offset: 1, type: i32, exponent: factor, scale: 0.5, unit: W, count: 2, not_available: 0x80000000}

  input: {address: 471, byte: high, type: u8, enum: {0: voltage, 1: current, 2: shunt}}
  range:
    address: 471
    byte: low
    type: u8
    enum_by: input
    cases:
      - {when: voltage, enum: {0: volts_10, 1: volts_1}}
      - {when: [current, shunt], enum: {0: milliamps_20}}
  direction: {address: 472, type: i16, enum: {-1: reverse, 0: stopped, 1: forward}}
  control:
    address: 473
    type: u16
    access: rw
    bits:
      relay: {bit: 0, enable: 15}
      fault: {bit: 1, write_one_to_clear: true}
      speed: {bit: 4-5, enum: {0: slow, 1: {name: fast, doc: Full speed}}}
      places: 7-8
  events: {address: 474, type: u16, clears_on_read: true}
  used: {address: 475, type: u16, max: 4}
  points: {address: 476, type: i16, count: 4, in_use: used, increasing: true, access: rw}
  last: {address: 65535, type: u32}
  pumps: {address: 1, table: coil, access: rw, count: 3}
  door: {address: 10000, table: discrete}

commands:
  reset: {coil: 20}
  beep: {address: 501, code: 7}
  pick: {address: 502, byte: low, code: 1, arguments: {channel: {type: u8}}}
  identify: {function: 65, reply: {length: {type: u8, value: 2}, model: {type: u16}}}
