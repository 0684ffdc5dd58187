format: 1
name: meter
extends: triad3 #~ triad3
