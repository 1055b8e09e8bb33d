// Cant, section 2.4.1.
let y = 3 in let x = y + 1 in let y = 20 in x
// expect: 4
