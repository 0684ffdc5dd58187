format: 1
name: meter
types:
  a: {type: b}
  b: {type: a} #~ a}
  node: {registers: {next: {offset: 1, type: node}}} #~ node}
registers:
  first:  {address: 0, type: a}
  second: {address: 1, type: node}
  third:  {address: 5, type: b}
