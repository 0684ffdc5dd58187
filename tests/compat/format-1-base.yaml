# Frozen: see format-1.yaml.
format: 1
name: base
errata: [The base has an erratum.]
protocol:
  functions: [1, 2, 3, 4, 5, 6, 15, 16, 22, 65, 66]
  word_order: high_first
registers:
  kept:    {address: 1, type: u16, default: 7}
  dropped: {address: 2, type: u16}
