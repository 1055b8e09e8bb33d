1 + fst 1
// error: 1:5: expected a pair but found an integer
// exit: 1
