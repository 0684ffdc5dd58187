format: 1
name: meter
registers:
  a: {address: x, type: u61, access: y, scale: 0, min: 2, max: 1, count: 0} #~ x, #~ u61 #~ y, #~ 0, #~ 2, #~ 0}
  b: {address: 70000, type: u8, scale: 0, not_available: 0x100, role: z} #~ 70000 #~ 0, not #~ 0x100 #~ z
  c.d: {address: 1, type: u16, encoding: gray, max: 70000} #~ c.d #~ gray #~ 70000
  group:
    address: nowhere #~ nowhere
    registers:
      a: {offset: 0, type: u16, scale: 0} #~ 0}
commands:
  go: {address: x, code: y, arguments: {a: {type: z}, b: {type: u8, max: 300}}} #~ x, #~ y, #~ z #~ 300
