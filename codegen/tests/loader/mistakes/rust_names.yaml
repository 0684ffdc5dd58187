format: 1
name: meter
types:
  alarm_mode: {type: u16, enum: {0: off}}
registers:
  flow-rate: {address: 0, type: u16, unit: m/s}
  flow_rate: {address: 1, type: u16} #~ flow_rate
  speed:  {address: 2, type: u16, unit: m_per_s} #~ speed
  mode:   {address: 3, type: u16, enum: {0: Auto, 1: auto}} #~ auto
  status: {address: 4, type: u16, bits: {Pump: 0, pump: 1}} #~ pump
  other:  {address: 5, type: alarm_mode}
  alarm:
    registers:
      mode: {address: 6, type: u16, enum: {0: low}} #~ mode
  a.b: {address: 7, type: u16} #~ a.b
  "": {address: 8, type: u16} #~ ""
commands:
  Reset: {coil: 1}
  reset: {coil: 2} #~ reset
