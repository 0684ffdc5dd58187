format: 1
name: meter
types:
  pair: {registers: {a: {offset: 0, type: u16}}}
registers:
  gains: {address: 0, type: u16, count: 2}
  mode:  {address: 2, type: u16, enum: {0: off}}
commands:
  neither:  {doc: Resets} #~ neither
  no_code:  {address: 100} #~ no_code
  standard: {function: 6, reply: none} #~ 6
  silent:   {function: 65} #~ silent
  to_all:   {function: 66, broadcast: true, reply: {}} #~ reply
  switch:   {coil: 1, code: 2} #~ code
  same:     {coil: 1} #~ same
  clobber:  {address: 2, code: 1} #~ clobber
  too_long: {function: 67, reply: {text: {type: text, length: 253}}} #~ too_long
  constant: {function: 68, reply: {length: {type: u8, value: 256}}} #~ 256
  grouped:  {function: 69, reply: none, arguments: {both: {type: pair}}} #~ pair
  effects:
    address: 100
    code: 1
    arguments: {channel: {type: u16, max: 2}, gain: {type: u16}}
    rules: [{increasing: [channel, gian]}] #~ gian
    sets:
      gains[channel]: gain #~ gains
      mdoe: off #~ mdoe
      mode: gain #~ gain
    only_if: {mode: on} #~ on}
