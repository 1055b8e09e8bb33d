// Cant, section 7.2.2.
// input: m=3 n=8
let y = m in let x = y in let y = n in x
// expect: 3
