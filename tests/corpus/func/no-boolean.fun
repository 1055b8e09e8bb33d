if 1 then 2 else 3
// error: 1:1: expected a boolean but found an integer
// exit: 1
