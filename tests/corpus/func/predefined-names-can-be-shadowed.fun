let fst = snd; not = %x. x + 1 in not (fst (1, 2))
// expect: 3
