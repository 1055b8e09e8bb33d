// Cant, section 7.2.2.
// input: x=1 y=2
let z = x; x = y; y = z in x
// expect: 2
