(-7 div 2, -7 mod 2, 7 mod -2)
// expect: (-4, (1, -1))
