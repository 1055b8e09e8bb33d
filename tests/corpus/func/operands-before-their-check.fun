true = 1 + (%x. x div 0) 1
// error: 1:19: division by zero
// exit: 1
