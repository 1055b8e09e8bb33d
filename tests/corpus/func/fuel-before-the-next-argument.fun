// input: --fuel 0
let f = %a. %b. a in f 1 (1 div 0)
// error: 2:22: out of fuel (--fuel 0)
// exit: 3
