address,name,type #~ address
