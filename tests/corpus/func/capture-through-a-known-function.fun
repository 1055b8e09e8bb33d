let make = %a. let b = a + 1; c = b + 1; d = c + 1; sum = %u. a + b + c + d + u in ((%v. sum v), 0)
in fst (make 1) 100, fst (make 10) 0
// expect: (110, 46)
