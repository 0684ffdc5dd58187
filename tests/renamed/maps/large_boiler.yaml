format: 1
name: large_boiler
extends: boiler.yaml
registers:
  flue: {address: 0x70, type: u16, default: 180}
