format: 1
name: meter
registers:
  volts:
    address: 0
     type: u16 #~  
