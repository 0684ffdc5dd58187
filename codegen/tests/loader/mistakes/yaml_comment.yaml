format: 1
name: meter
registers:
  relay: {address: 0, type: u16, doc: Relay #1} #~ {
commands:
