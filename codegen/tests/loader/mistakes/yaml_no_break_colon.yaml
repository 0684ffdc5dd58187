format: 1
name: meter #~  
registers: {}
