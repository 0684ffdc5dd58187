format: 1
name: meter
protocol:
  functions: [3, six] #~ six
  max_read: 126 #~ 126
  word_order: CDAB #~ CDAB
  timeout: 500 #~ 500
  refusals: {address: 0} #~ 0
registers:
  energy: {address: 0, type: u32, access: rw}
