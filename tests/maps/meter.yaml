format: 1
name: meter
title: The instrument that pymodbus and mbpoll are tried on, and a second kind for a shared bus

protocol:
  word_order: high_first

registers:
  voltage: {address: 0, table: input, type: f32}
  energy:  {address: 2, table: input, type: i32}
  model:   {address: 4, table: input, type: text, length: 8}
  limit:   {address: 100, type: u16, max: 5000, access: rw}
  ratio:   {address: 101, type: f32, access: rw}
  flags:   {address: 103, type: u16, access: rw, bits: {red: 0, green: 1, blue: 8, white: 15}}
  outputs: {address: 0, table: coil, type: bool, count: 10, access: rw}
  inputs:  {address: 0, table: discrete, type: bool, count: 4}
