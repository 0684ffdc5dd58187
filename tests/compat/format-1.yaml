# Frozen: every key of format 1 as first released. If this stops loading, or means something else,
# mend the loader and not this file.
format: 1
extends: format-1-base.yaml
name: plant
title: Every key of format 1
source: No manual
doc: Not an instrument.
errata: [So has this map.]
assumptions: [Nothing is known.]

protocol:
  max_read: 100
  max_write: 90
  max_read_bits: 800
  max_write_bits: 800
  max_gap: 1
  byte_order: high_first
  numbering: one_based
  bit_addressing: false
  timeout: 500ms
  turnaround: 2ms
  broadcast_pause: 50ms
  tcp_unit: 0xFF
  exceptions: {8: write-protected}
  refusals: {function: 1, address: 2, value: 3, read_only: 8, too_many: 2, zero_count: silence, crc: 2}

types:
  celsius: {type: i16, scale: 0.1, unit: °C}
  mode:    {type: u16, enum: {0: off, 1: {name: band, label: BND, doc: Within a band}}}
  phase:
    closed: true
    registers:
      voltage:   {offset: 0, type: f32, unit: V, default: 230}
      frequency: {offset: 2, type: f32, unit: Hz, default: 50, optional: true}

registers:
  dropped: ~
  setpoint: {address: 3, type: celsius, access: rw, min: 5, max: 90, step: 0.5, default: 21.5, label: SP, doc: Setpoint}
  probe:    {address: 4, type: u16, scale: 1/100, add: -40, not_available: 0xFFFF, special: {0xFFFE: over_range}, default: 20}
  point:    {address: 5, byte: high, type: u8, max: 3, access: rw, default: 1}
  spare:    {address: 5, byte: low, type: reserved}
  shown:    {address: 6, type: i16, decimals: point, raw_min: -1999, raw_max: 9999, access: rw, default: 12.3}
  power:    {address: 7, type: u16, exponent: point, unit: W, default: 4500}
  total:    {address: 8, type: u32, encoding: bcd, word_order: low_first, byte_order: low_first, default: 12345678}
  halves:   {address: 8, type: u16, count: 2, overlaps: true}
  digits:   {address: 10, byte: high, type: digits, length: 3, sign_digit: true, count: 2, stride_bytes: 3, default: -123}
  tag:      {address: 13, type: text, length: 4, packing: swapped, padding: space, access: rw, role: lock, default: ABC}
  events:   {address: 15, type: u16, clears_on_read: true}
  input:    {address: 16, type: u16, enum: mode, access: rw, role: link}
  range:
    address: 17
    type: u16
    enum_by: input
    cases:
      - {when: off, enum: {0: idle}}
      - {when: [band], enum: {0: narrow}}
  control:
    address: 18
    type: u16
    access: rw
    bits:
      run: 0
      speed: {bit: 4-5, enum: {0: slow, 1: fast}, label: SPD, doc: Speed}
      relay: {bit: 1, enable: 8}
      fault: {bit: 15, write_one_to_clear: true}
  fast: {address: 21, type: phase, without: frequency}
  slow: {address: 31, type: phase, with: {frequency: {offset: 4}}}
  curve:
    address: 41
    access: rw
    registers:
      mode:   {offset: 0, type: mode}
      low:    {offset: 1, type: celsius}
      high:   {offset: 2, type: celsius}
      used:   {offset: 3, type: u16, max: 4}
      points: {offset: 4, type: u16, count: 4, stride: 2, in_use: used, increasing: true}
    rules:
      - {increasing: [low, high], when: {mode: band}}
  gains: {address: 61, type: u16, count: 2, role: setting}
  others:
    address: 1
    table: input
    registers:
      letter:  {offset: 0, byte: high, type: letter, default: P}
      small:   {offset: 0, byte: low, type: i8, default: -2}
      ipv4:    {offset: 1, type: ipv4, default: 192.0.2.1}
      ipv6:    {offset: 3, type: ipv6, default: "2001:db8::1"}
      mac:     {offset: 11, type: mac, default: "02:00:00:00:00:01"}
      built:   {offset: 14, type: timestamp, default: 2009-02-13T23:31:30Z}
      version: {offset: 16, type: version, default: 1.4}
      raw:     {offset: 17, type: bytes, length: 2, default: 0A 1B}
      half:    {offset: 18, type: f16, default: 1.5}
      double:  {offset: 19, type: f64, default: 0.1}
      u48:     {offset: 23, type: u48, encoding: base10000, default: 123456789}
      i48:     {offset: 26, type: i48, default: -1}
      u64:     {offset: 29, type: u64, default: 9007199254740993}
      i64:     {offset: 33, type: i64, default: -2}
      i32:     {offset: 37, type: i32, encoding: sign_magnitude, default: -784}
  pump: {address: 1, table: coil, type: bool, access: rw}
  door: {address: 1, table: discrete, type: bool, default: true}

commands:
  reset: {coil: 10, sets: {setpoint: 20}, label: RST, doc: Resets the setpoint}
  acknowledge: {address: 81, byte: high, code: 1}
  set_gain:
    address: 91
    code: 0x0601
    arguments:
      channel: {type: u16, max: 1}
      floor:   {type: u16, default: 0}
      gain:    {type: u16}
    rules: [{increasing: [floor, gain]}]
    sets:
      gains[channel]: gain
  identify: {function: 65, arguments: {page: {type: u8, value: 1}}, reply: {model: {type: u16, default: 42}}}
  claim: {function: 66, broadcast: true, arguments: {key: {type: u16}}, only_if: {kept: key}, sets: {input: band}}

window: {address: 201, table_address: 301, slots: 8, entry: u16, max_address: 100, read_function: 3, write_function: 16,
         label: USR, doc: A user window}
