# yaml-language-server: $schema=schema.json
# The same meter as the CA2150-E under another brand: registers, commands and exceptions all agree.
format: 1
extends: ca2150e.yaml
name: micra_e
title: MICRA-E panel meter
source: MICRA-E (KOSMOS series) Modbus RTU protocol manual (French edition)
