// Cant, section 2.4.1.
let x = 5; y = 10 in x + y
// expect: 15
