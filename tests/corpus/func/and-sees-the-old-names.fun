let a = 1; b = 2 in let a = b and b = a in (a, b)
// expect: (2, 1)
