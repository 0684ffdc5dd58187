format: 1
name: suspicious
registers:
  supply: {address: 40001, type: u16}
