3 4
// error: 1:1: expected a function but found an integer
// exit: 1
