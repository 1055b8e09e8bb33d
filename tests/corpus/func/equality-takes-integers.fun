let p = (1, 2) in p = p
// error: 1:21: expected an integer but found a pair
// exit: 1
