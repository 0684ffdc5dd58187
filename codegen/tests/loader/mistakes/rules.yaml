format: 1
name: meter
registers:
  limits:
    address: 0
    registers:
      mode: {offset: 0, type: u8}
      low:  {offset: 1, type: u16}
      high: {offset: 2, type: u16}
      fine: {offset: 3, type: u16, scale: 0.1}
    rules:
      - {increasing: [lwo, hihg]} #~ lwo #~ hihg
      - {increasing: [low]} #~ [low]
      - {increasing: [low, low]} #~ low]
      - {increasing: [low, fine]} #~ fine
      - {increasing: [low, high], when: {mode: []}} #~ mode
      - {increasing: [low, high], when: {mode: 300}} #~ 300
      - {increasing: [low, high], when: mode} #~ mode
  points:
    address: 10
    count: 3
    increasing: input #~ input
    registers:
      point: {offset: 0, type: u16}
      input: {offset: 1, type: u16, decimals: point}
  pairs: {address: 20, count: 2, increasing: true, registers: {a: {offset: 0, type: u16}}} #~ true
