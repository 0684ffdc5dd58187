format: 1
name: extension
extends: mistakes.yaml
registers:
  status: ~
