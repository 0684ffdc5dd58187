format: 2 #~ 2
name: meter
blocks: {}
