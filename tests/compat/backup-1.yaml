# Settings of: EOLIS3000P two-channel signal converter
# `regforge restore` writes them back. A line that is deleted is left alone.
format: 1
map: eolis3000p
values:
  channel_1.input: current
  channel_1.current_range: ma_0_20
  channel_1.voltage_range: mv_0_100
  channel_1.sensor: pt100
  channel_1.function: linear
  channel_1.resolution: fine
  channel_1.decimal_point: two_decimals
  channel_1.temperature_unit: celsius
  channel_1.cut_off_enabled: false
  channel_1.filter: 0  # s
  channel_1.input_start: 0
  channel_1.input_end: 2000
  channel_1.display_start: 0.00
  channel_1.display_end: 12.50
  channel_1.cut_off: 0.00
  channel_1.offset: 0.00
  channel_2.input: current
  channel_2.current_range: ma_0_20
  channel_2.voltage_range: mv_0_100
  channel_2.sensor: pt100
  channel_2.function: linear
  channel_2.resolution: fine
  channel_2.decimal_point: one_decimal
  channel_2.temperature_unit: celsius
  channel_2.cut_off_enabled: false
  channel_2.filter: 0  # s
  channel_2.input_start: 0
  channel_2.input_end: 2000
  channel_2.display_start: 0.0
  channel_2.display_end: 1000.0
  channel_2.cut_off: 0.0
  channel_2.offset: 0.0
  computed.operation: sum
  computed.decimal_point: one_decimal
  computed.a: 1
  computed.b: 1
  computed.display_start: 0.0
  computed.display_end: 2000.0
  link.unit: 28
  link.baud: baud_9600
  protection.lock: locked
  protection.access: all
  display.keep_backlight: false
  display.contrast: 20
  simulation.end: by_keypad
  mode: two_channels
  outputs[0].range: ma_0_20
  outputs[0].source: channel_1
  outputs[0].level_min: 0
  outputs[0].level_max: 20
  outputs[0].scale_start: 0
  outputs[0].scale_end: 10000
  outputs[0].limited: false
  outputs[0].hold_last: false
  outputs[0].safety_value: 0.0
  outputs[0].limit_low: 0
  outputs[0].limit_high: 21
  outputs[1].range: ma_0_20
  outputs[1].source: channel_1
  outputs[1].level_min: 0
  outputs[1].level_max: 20
  outputs[1].scale_start: 0
  outputs[1].scale_end: 10000
  outputs[1].limited: false
  outputs[1].hold_last: false
  outputs[1].safety_value: 0.0
  outputs[1].limit_low: 0
  outputs[1].limit_high: 21
  alarms[0].latch_alarm: false
  alarms[0].latch_relay: false
  alarms[0].shown: false
  alarms[0].relay_on_alarm: false
  alarms[0].mode: low
  alarms[0].hysteresis_side: low
  alarms[0].on_delay: 0  # s
  alarms[0].off_delay: 0  # s
  alarms[0].on_input_break: false
  alarms[0].source: channel_1
  alarms[0].threshold_1: 5000
  alarms[0].threshold_2: 8000
  alarms[0].hysteresis: 0
  alarms[1].latch_alarm: false
  alarms[1].latch_relay: false
  alarms[1].shown: false
  alarms[1].relay_on_alarm: false
  alarms[1].mode: band_high
  alarms[1].hysteresis_side: low
  alarms[1].on_delay: 0  # s
  alarms[1].off_delay: 0  # s
  alarms[1].on_input_break: false
  alarms[1].source: channel_1
  alarms[1].threshold_1: 5000
  alarms[1].threshold_2: 8000
  alarms[1].hysteresis: 0
  alarms[2].latch_alarm: false
  alarms[2].latch_relay: false
  alarms[2].shown: false
  alarms[2].relay_on_alarm: false
  alarms[2].mode: low
  alarms[2].hysteresis_side: low
  alarms[2].on_delay: 0  # s
  alarms[2].off_delay: 0  # s
  alarms[2].on_input_break: false
  alarms[2].source: channel_1
  alarms[2].threshold_1: 5000
  alarms[2].threshold_2: 8000
  alarms[2].hysteresis: 0
  alarms[3].latch_alarm: false
  alarms[3].latch_relay: false
  alarms[3].shown: false
  alarms[3].relay_on_alarm: false
  alarms[3].mode: low
  alarms[3].hysteresis_side: low
  alarms[3].on_delay: 0  # s
  alarms[3].off_delay: 0  # s
  alarms[3].on_input_break: false
  alarms[3].source: channel_1
  alarms[3].threshold_1: 5000
  alarms[3].threshold_2: 8000
  alarms[3].hysteresis: 0
  linearisation_1.count: 2
  linearisation_1.points[0].input: 0  # %
  linearisation_1.points[0].display: 0
  linearisation_1.points[1].input: 33.3  # %
  linearisation_1.points[1].display: 0
  linearisation_2.count: 1
  linearisation_2.points[0].input: 0  # %
  linearisation_2.points[0].display: 0
  linearisation_2.points[1].input: 1  # %
  linearisation_2.points[1].display: 0
  name: "Cuve n°3"
  comment: {raw: "4F 4B 00 78 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00"}  # OK
