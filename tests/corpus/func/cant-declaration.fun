// Cant, section 2.4.1.
x = 7; y = 9
// expect: x = 7
// expect: y = 9
