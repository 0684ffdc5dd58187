format: 1
name: meter
extends: extends_cycle.yaml #~ extends_cycle
