let rec x = 1 + x in x
// error: 1:15: under rec, the value of 'x' must be a lambda, such as %x. e
// exit: 2
